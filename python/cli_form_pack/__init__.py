"""Works out, in the author's Python, what a packed page must hold. Nothing here runs the program."""

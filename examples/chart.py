"""Draw numbers as a bar chart."""
# A plain argparse script. Try: cli-form serve python3 examples/chart.py

import argparse


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", nargs="+", type=float, help="the height of each bar")
    parser.add_argument("--color", choices=["teal", "tomato", "slateblue"], default="teal")
    parser.add_argument("--output", type=argparse.FileType("w"), default="chart.svg", help="the SVG file to write")
    args = parser.parse_args()

    tallest = max(*args.numbers, 1)
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{50 * len(args.numbers)}" height="200">', file=args.output)
    for at, number in enumerate(args.numbers):
        height = max(number, 0) / tallest * 200
        bar = f'<rect x="{50 * at + 5}" y="{200 - height}" width="40" height="{height}" fill="{args.color}"/>'
        print(bar, file=args.output)
    print("</svg>", file=args.output)
    print(f"Drew {len(args.numbers)} bars in {args.output.name}.")


if __name__ == "__main__":
    main()

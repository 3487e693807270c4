"""A program for refimpl to check, with Wilson's interval as the software under test.

    refimpl check --command "python examples/adapter.py"

Copy it, and put calls to your own software in `answer`. docs/protocol.md has the rules.
Python code needs no adapter, though: `refimpl check examples/adapter.py:answer` works too.
"""

import json
import sys
from math import sqrt
from statistics import NormalDist

METHODS = ["single.proportion.wilson"]


def answer(method, **inputs):
    if method not in METHODS:
        raise NotImplementedError("only Wilson's interval")
    if inputs["alternative"] != "two-sided":
        raise NotImplementedError("only two-sided intervals")
    x, n = inputs["x"], inputs["n"]
    z = -NormalDist().inv_cdf((1 - inputs["level"]) / 2)
    centre = (x + z * z / 2) / (n + z * z)
    half_width = z * sqrt(x * (n - x) / n + z * z / 4) / (n + z * z)
    return {"estimate": x / n, "lower": centre - half_width, "upper": centre + half_width}


def send(message):
    print(json.dumps(message), flush=True)


def main():
    sys.stdin.readline()
    send({"protocol": 1, "name": "Python example", "version": "1.0", "methods": METHODS})
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = {"results": answer(request["method"], **request["inputs"])}
        except NotImplementedError as reason:
            reply = {"unsupported": str(reason)}
        except Exception as error:
            reply = {"error": repr(error)}
        send({"id": request["id"], **reply})


if __name__ == "__main__":
    main()

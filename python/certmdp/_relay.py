"""The program that `conform` starts for `assert_conforms`. It passes requests to the process that has the function.

It is run as a script, with the path of a socket. Each request is answered there by two lines: the reply, and a
traceback as a JSON string.
"""
import json
import socket
import sys


def relay(path: str) -> None:
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(path)
        with connection.makefile("rb") as answers:
            for request in sys.stdin.buffer:
                connection.sendall(request)
                reply = answers.readline()
                sys.stderr.buffer.write(json.loads(answers.readline()).encode(errors="replace"))
                sys.stderr.buffer.flush()
                sys.stdout.buffer.write(reply)
                sys.stdout.buffer.flush()


if __name__ == "__main__":
    relay(sys.argv[1])

"""The statuses with which the program ends. Scripts read 1 as "no", so nothing else may give it."""

ANSWER_IS_NO = 1
BAD_INPUT = 2  # also a result that could not be written
UNEXPECTED_ERROR = 3
# These two are what a shell gives for a program that SIGINT or SIGPIPE has ended.
INTERRUPTED = 130
PIPE_CLOSED = 141

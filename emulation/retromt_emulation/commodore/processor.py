"""Facts of the 6502 that every engine and board shares."""

PAGE_SIZE = 0x100
ADDRESSES = 0x10000
STACK = 0x100  # the stack pointer counts from here, and points at the next free byte
RESET_VECTOR = 0xFFFC
INTERRUPT_VECTOR = 0xFFFE

# Bits of the status register.
INTERRUPTS_MASKED = 0x04
DECIMAL_MODE = 0x08
BREAK_FLAG = 0x10  # it exists only on the stack: set by PHP and BRK, and clear after an interrupt
UNUSED_FLAG = 0x20  # always set


def word_bytes(value: int) -> bytes:
    """A 16-bit number as it lies in memory: the low byte first."""
    return value.to_bytes(2, "little")


def word_value(two_bytes: bytes) -> int:
    return int.from_bytes(two_bytes, "little")

; The documented entry points and the processor's vectors. Unused space holds BRK, which reports an error.

.advance $FFCF
kernal_read:
        jmp read_character
kernal_print:
        jmp print_character
.advance $FFE1
kernal_stop:
        jmp test_stop
kernal_get:
        jmp get_key
.advance $FFFA
        .word no_interrupt, reset, interrupt

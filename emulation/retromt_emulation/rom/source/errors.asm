; The errors. Jump to one from anywhere: it drops the stack, reports, and ends at the prompt.
.scope

next_without_for:
        jsr _fail
        .byte "NEXT WITHOUT FOR", 0
syntax_error:
        jsr _fail
        .byte "SYNTAX", 0
return_without_gosub:
        jsr _fail
        .byte "RETURN WITHOUT GOSUB", 0
out_of_data:
        jsr _fail
        .byte "OUT OF DATA", 0
illegal_quantity:
        jsr _fail
        .byte "ILLEGAL QUANTITY", 0
overflow:
        jsr _fail
        .byte "OVERFLOW", 0
out_of_memory:
        jsr _fail
        .byte "OUT OF MEMORY", 0
undefined_statement:
        jsr _fail
        .byte "UNDEF'D STATEMENT", 0
bad_subscript:
        jsr _fail
        .byte "BAD SUBSCRIPT", 0
redimensioned:
        jsr _fail
        .byte "REDIM'D ARRAY", 0
division_by_zero:
        jsr _fail
        .byte "DIVISION BY ZERO", 0
illegal_direct:
        jsr _fail
        .byte "ILLEGAL DIRECT", 0
type_mismatch:
        jsr _fail
        .byte "TYPE MISMATCH", 0
string_too_long:
        jsr _fail
        .byte "STRING TOO LONG", 0
formula_too_complex:
        jsr _fail
        .byte "FORMULA TOO COMPLEX", 0
cannot_continue:
        jsr _fail
        .byte "CAN'T CONTINUE", 0
undefined_function:
        jsr _fail
        .byte "UNDEF'D FUNCTION", 0
not_in_this_rom:
        jsr _fail
        .byte "NOT IN THIS ROM", 0

; _fail: the error's name follows the call.
_fail:  `pull_word found
        lda #1
        `add_to found
        ldx #stack_top
        txs
        lda #temporaries
        sta temporary_end
        lda #0
        sta stopped_text+1
        jsr print_newline
        lda #question
        jsr print_a
        `get_word found
        jsr print_text
        `address error_text

; report: print the text at A/Y and the current line's number, and go to the prompt.
report: jsr print_text
        ldx line+1
        inx
        beq +
        `address _in_text
        jsr print_text
        `get_word line
        jsr print_line_number
*       jmp ready

_in_text:
        .byte " IN ", 0
break_text:
        .byte return, line_feed, "BREAK", 0
.scend

; Calling the built-in functions and those made by DEF FN. Contracts are as in expressions.asm.
.scope

_routines:
        .word _sgn, floor, _abs, not_in_this_rom, _fre, _pos, square_root, random, logarithm, exponential
        .word cosine, sine, tangent, arctangent, do_peek, do_len, do_str, do_val, do_asc, do_chr
        .word do_left, do_right, do_mid
_wants_number:
        .byte 1, 1, 1, 1, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 0, 0, 1, 0, 0, 0

; call_function: A is the token. LEFT$, RIGHT$ and MID$ read their own arguments.
call_function:
        cmp #token_go
        bcc +
        jmp syntax_error
*       pha
        jsr advance
        pla
        pha
        cmp #token_left
        bcs +
        jsr in_brackets
*       pla
        tax
        lda _wants_number-token_sgn,x
        beq +
        jsr need_number
*       txa
        asl
        tax
        lda _routines-[[token_sgn*2]&$FF],x
        sta vector
        lda _routines+1-[[token_sgn*2]&$FF],x
        sta vector+1
        jmp (vector)

_sgn:   jsr sign
        jmp from_signed_byte
_abs:   lsr acc_sign
        rts
_pos:   jsr _discard
        lda column
        jmp from_byte
_fre:   jsr _discard
        jsr collect_garbage
        sec
        lda strings
        sbc arrays_end
        tax
        lda strings+1
        sbc arrays_end+1
        tay
        txa
        jmp from_integer
_discard:
        bit is_string
        bpl +
        jmp take_string
*       rts

; A defined function is a variable with the top bit set in its first letter alone.
; Its value is the address of its expression, then that of its parameter.
_locate_function:
        `expect token_fn
        jsr _real_name
        lda name
        ora #$80
        sta name
        jmp locate_simple
_real_name:
        jsr read_name
        bit is_integer
        bmi _syntax
        jmp need_number
_syntax:
        jmp syntax_error

do_def: jsr _locate_function
        jsr need_program
        `copy_word place, target
        `expect open
        jsr _real_name
        jsr locate_simple
        `expect close
        `expect token_equal
        ldy #0
        `put_word text
        iny
        `put_word place
        jmp skip_statement

call_defined:
        jsr _locate_function
        `push_word place
        jsr in_brackets
        jsr need_number
        `pull_word found
        ldy #3
        lda (found),y
        bne +
        jmp undefined_function
*       sta place+1
        dey
        lda (found),y
        sta place
        ldy #4
*       lda (place),y           ; the parameter's own value waits on the stack
        pha
        dey
        bpl -
        `get_word place
        jsr store
        `push_word place
        `push_word text
        ldy #0
        lda (found),y
        sta text
        iny
        lda (found),y
        sta text+1
        jsr evaluate_number
        jsr current
        beq +
        jmp syntax_error
*       `pull_word text
        `pull_word place
*       pla
        sta (place),y
        iny
        cpy #5
        bne -
        rts
.scend

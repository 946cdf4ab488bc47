; The interpreter's loop, and the statements that steer it.
;
; A statement's routine is entered as `current` leaves things, on the character after its token, and
; returns with `text` on the separator. FOR and GOSUB leave a frame on the processor's stack:
;   FOR    token, variable (2), sign of the step, step (5), limit (5), line (2), text (2)
;   GOSUB  token, line (2), text (2), the address of the loop (2)
.scope
.alias _for_frame 18

; next_statement: go on at the separator under `text`.
next_statement:
        jsr kernal_stop
        bne +
        jmp do_stop
*       ldy #0
        lda (text),y
        beq _next_line
        cmp #colon
        beq run_statement
        jmp syntax_error
_next_line:
        ldy #2
        lda (text),y
        bne +
        jmp do_end
*       iny
        lda (text),y
        sta line
        iny
        lda (text),y
        sta line+1
        jsr skip_y
; run_statement: run the statement that follows the character under `text`.
run_statement:
        `copy_word text, statement
        jsr advance
        jsr _execute
        jmp next_statement

_execute:
        beq _return
        cmp #$80
        bcs +
        jmp do_let
*       cmp #token_tab
        bcs _go_to
        asl
        tax
        lda _statements,x
        sta vector
        lda _statements+1,x
        sta vector+1
        jsr advance
        jmp (vector)
_go_to: `expect token_go
        `expect token_to
        jmp do_goto
_return:
        rts

_statements:
        .word _end, _for, _next, skip_statement, not_in_this_rom, do_input, do_dim, do_read
        .word do_let, do_goto, _run, _if, do_restore, _gosub, _return_statement, skip_line
        .word _stop, _on, do_wait, not_in_this_rom, not_in_this_rom, not_in_this_rom, do_def, do_poke
        .word not_in_this_rom, do_print, _cont, do_list, _clr, not_in_this_rom, do_sys, not_in_this_rom
        .word not_in_this_rom, do_get, do_new

; need_stack: stop with OUT OF MEMORY if the stack pointer is below A. Clobbers X.
need_stack:
        sta scratch
        tsx
        cpx scratch
        bcs _return
        jmp out_of_memory

_end:   bne _syntax
do_end: jsr _remember
        jmp ready
_stop:  bne _syntax
do_stop:
        jsr _remember
        `address break_text
        jmp report
_remember:
        ldx line+1
        inx
        beq +
        `copy_word text, stopped_text
        `copy_word line, stopped_line
*       rts

_cont:  bne _syntax
        lda stopped_text+1
        bne +
        jmp cannot_continue
*       `copy_word stopped_text, text
        `copy_word stopped_line, line
        rts

_syntax:
        jmp syntax_error

_clr:   bne _syntax
        jsr clear_variables
_afresh:
        ldx #stack_top
        txs
        jmp next_statement

_run:   php
        jsr clear_variables
        plp
        beq +
        jsr do_goto
        jmp _afresh
*       `get_word program
        jsr _before
        jmp _afresh

_gosub: lda #gosub_room
        jsr need_stack
        `push_word text
        `push_word line
        lda #token_gosub
        pha
        jsr do_goto
        jmp next_statement

; A line on a later page of numbers is sought from here on, any other from the start.
do_goto:
        jsr read_line_number
        jsr skip_line
        lda line+1
        cmp number+1
        bcc +
        jsr find_line
        jmp _sought
*       lda text
        ldy text+1
        adc #1
        bcc +
        iny
*       jsr find_line_from
_sought:
        bcs +
        jmp undefined_statement
*       `get_word found
_before:                        ; `text` = A/Y - 1, the end of the line before
        sec
        sbc #1
        bcs +
        dey
*       `set_word text
        rts

_return_statement:
        bne _syntax
        lda #$FF                ; no variable lies there, so every loop is passed over
        sta place+1
        jsr _find_loop
        cmp #token_gosub
        beq +
        jmp return_without_gosub
*       txs
        pla
        `pull_word line
        `pull_word text
        jmp skip_statement

_if:    jsr evaluate
        bit is_string
        bpl +
        jsr take_string
        sta acc_exponent
*       jsr current
        cmp #token_goto
        beq +
        `expect token_then
*       lda acc_exponent
        bne +
        jmp skip_line
*       jsr current
        bcc do_goto
        jmp _execute

_on:    jsr evaluate_byte
        jsr current
        pha
        cmp #token_goto
        beq _count
        cmp #token_gosub
        beq _count
        jmp syntax_error
_count: dex
        bne +
        pla
        jmp _execute
*       jsr advance
        jsr read_line_number
        cmp #comma
        beq _count
        pla
        rts

; _find_loop: search the frames for the loop of the variable `place`; any loop if its high byte is 0.
;   out: X = the stack pointer that puts the frame on top; Z set if found, else A = what lies there
_find_loop:
        tsx
        txa
        clc
        adc #4                  ; two return addresses
_frame: tax
        lda stack+1,x
        cmp #token_for
        bne _searched
        lda place+1
        beq _searched
        cmp stack+3,x
        bne +
        lda place
        cmp stack+2,x
        beq _searched
*       txa
        clc
        adc #_for_frame
        bcc _frame
_searched:
        rts

; _push_number: round `acc` and push it in stored form.
_push_number:
        `pull_word vector
        `address series_x
        jsr store
        ldx #4
*       lda series_x,x
        pha
        dex
        bpl -
        `push_word vector
        rts

_for:   jsr read_name
        bit is_integer
        bpl +
        jmp syntax_error
*       jsr locate_simple
        jsr assign
        jsr need_number
        `copy_word target, place
        jsr _find_loop
        bne +
        txa                     ; a loop on the same variable ends here, with all inside it
        clc
        adc #_for_frame
        tax
        txs
        bne _open_loop
*       pla
        pla
_open_loop:
        lda #for_room
        jsr need_stack
        `copy_word text, saved_text
        jsr skip_statement
        `push_word text
        `push_word line
        `copy_word saved_text, text
        `expect token_to
        jsr evaluate_number
        jsr _push_number
        `address one
        jsr load
        jsr current
        cmp #token_step
        bne +
        jsr advance
        jsr evaluate_number
*       jsr _push_number
        jsr sign
        pha
        `push_word target
        lda #token_for
        pha
        jmp next_statement

_next:  bne _named
        lda #0
        sta place+1
        beq +
_named: jsr locate
*       jsr _find_loop
        beq +
        jmp next_without_for
*       txs
        txa
        clc
        adc #5
        ldy #>stack
        jsr load
        lda stack+2,x
        ldy stack+3,x
        `set_word target
        jsr add_stored
        `get_word target
        jsr store
        tsx
        txa
        clc
        adc #10
        ldy #>stack
        jsr compare
        tsx
        cmp stack+4,x
        beq _loop_over
        lda stack+15,x
        ldy stack+16,x
        `set_word line
        lda stack+17,x
        ldy stack+18,x
        `set_word text
_go_on: jmp next_statement
_loop_over:
        txa
        clc
        adc #_for_frame
        tax
        txs
        jsr current
        cmp #comma
        bne _go_on
        jsr advance
        jsr _named              ; does not come back; the call stands in for the loop's
.scend

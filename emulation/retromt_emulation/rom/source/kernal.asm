; The KERNAL: reset, the system interrupt, the keyboard buffer and line input. It has no tape or disk.
.scope

reset:  sei
        cld
        ldx #$FF
        txs
        lda #0
        ldx #2
*       sta 0,x
        inx
        bne -
*       sta $0200,x
        sta $0300,x
        inx
        bne -
        dec typed_index
        `address _system_interrupt
        `set_word interrupt_vector
        jsr start_hardware
        lda #clear
        jsr print_character
        cli
        jmp start_basic

interrupt:
        pha
        txa
        pha
        tya
        pha
        tsx
        lda stack+4,x
        and #$10
        bne _break
        jmp (interrupt_vector)
_break: cli
        jmp not_in_this_rom     ; most likely a SYS into one of the original's routines

_system_interrupt:
        inc clock+2
        bne +
        inc clock+1
        bne +
        inc clock
*       lda clock+2             ; after 24 hours it starts again
        cmp #$00
        lda clock+1
        sbc #$1A
        lda clock
        sbc #$4F
        bcc +
        lda #0
        sta clock
        sta clock+1
        sta clock+2
*       lda #0
        sta shifted
        sta key_down
        sta stop_down
        jsr scan_keyboard
        lda key_down
        cmp #3
        bne +
        sta stop_down
*       cmp last_key
        sta last_key
        beq _acknowledge
        tax
        beq _acknowledge
        ldx shifted
        beq +
        jsr shift_key
*       ldx key_count
        cpx #10
        bcs _acknowledge
        sta key_buffer,x
        inc key_count
_acknowledge:
        lda interrupt_source
        pla
        tay
        pla
        tax
        pla
no_interrupt:
        rti

; note_keys: for `scan_keyboard`. A is a row of the matrix, with 0 for each key that is down, and X the
; index of the row's last key in `key_codes`. The code 1 marks a shift key. Clobbers A, Y.
note_keys:
        ldy #8
_key:   asl
        bcs _up
        pha
        lda key_codes,x
        beq ++
        cmp #1
        beq +
        sta key_down
        bne ++
*       sta shifted
*       pla
_up:    dex
        dey
        bne _key
        rts

; test_stop: Z set if STOP is down; the keyboard buffer is then emptied. Clobbers A.
test_stop:
        lda stop_down
        cmp #3
        bne +
        lda #0
        sta key_count
*       rts

; get_key: A = the oldest key in the buffer, or 0. Clobbers X, Y.
get_key:
        lda key_count
        beq _done
        sei
        ldy key_buffer
        ldx #0
*       lda key_buffer+1,x
        sta key_buffer,x
        inx
        cpx key_count
        bcc -
        dec key_count
        cli
        tya
_done:  clc
        rts

; read_character: A = the next character of a typed line, and RETURN after its last. Preserves X, Y.
read_character:
        txa
        pha
        tya
        pha
        bit typed_index
        bpl +
        jsr _type_line
*       ldx typed_index
        inc typed_index
        lda input,x
        cpx typed_length
        bcc +
        lda #$FF
        sta typed_index
        lda #return
*       sta last_character
        pla
        tay
        pla
        tax
        lda last_character
        clc
        rts

; _type_line: echo keys into `input` until RETURN. DEL takes one back; other controls are ignored.
_type_line:
        lda #0
        sta typed_length
        sta typed_index
_wait:  lda key_count
        bne +
        jsr flip_cursor
_idle:  lda key_count
        beq _idle
        jsr flip_cursor
*       jsr get_key
        ldx typed_length
        cmp #return
        beq _trim
        cmp #delete
        bne +
        dex
        bmi _wait
        bpl _echo
*       tay
        and #$60
        beq _wait
        cpx #80
        bcs _wait
        tya
        sta input,x
        inx
_echo:  stx typed_length
        jsr print_character
        jmp _wait
_trim:  stx typed_length
        dex
        bmi +
        lda input,x
        cmp #space
        beq _trim
*       rts
.scend

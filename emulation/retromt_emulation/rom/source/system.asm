; What reaches the machine itself: PEEK, POKE, WAIT, SYS, and the variables TI, TI$ and ST.
.scope

do_peek:
        `push_word number       ; POKE may be holding its address there
        jsr to_address
        ldy #0
        lda (number),y
        tax
        `pull_word number
        txa
        jmp from_byte

; _address_and_byte: `number` = an address, X = the byte after the comma.
_address_and_byte:
        jsr evaluate_number
        jsr to_address
_next_byte:
        `push_word number
        jsr comma_byte
        `pull_word number
        rts

do_poke:
        jsr _address_and_byte
        txa
        ldy #0
        sta (number),y
        rts

do_wait:
        jsr _address_and_byte
        stx target
        ldx #0
        jsr current
        beq +
        jsr _next_byte
*       ldy #0
*       txa
        eor (number),y
        and target
        beq -
        rts

do_sys: jsr evaluate_number
        jsr to_address
        jmp call_machine_code

; reserved_value: TI$, TI or ST, for the X of `reserved_name`.
reserved_value:
        cpx #2
        beq _clock
        bcc +
        lda status
        jmp from_signed_byte
*       jsr _clock
        jsr floor_to_mantissa
        ldx #0
        ldy #clock_units-units
*       jsr take_digit
        cpx #6
        bne -
        jsr end_numeral
        jmp numeral_string
_clock: sei
        lda clock+2
        ldy clock+1
        ldx clock
        cli
        jmp from_unsigned

; set_clock: from the current value, which must be six digits HHMMSS.
set_clock:
        jsr take_string
        cmp #6
        bne _illegal
        ldy #0
        sty acc
        sty acc+1
        sty acc+2
_digit: lda (source),y
        eor #$30
        cmp #10
        bcs _illegal
        sta scratch
        tya
        asl
        asl
        tax
*       dec scratch
        bmi +
        lda acc+2
        clc
        adc clock_units,x
        sta acc+2
        lda acc+1
        adc clock_units+1,x
        sta acc+1
        lda acc
        adc clock_units+2,x
        sta acc
        jmp -
*       iny
        cpy #6
        bne _digit
        sei
        `copy_word acc, clock
        lda acc+2
        sta clock+2
        cli
        rts
_illegal:
        jmp illegal_quantity
.scend

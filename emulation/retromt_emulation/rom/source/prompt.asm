; Direct mode: the prompt, typing lines into the program, LIST and NEW.
.scope

; start_basic: the cold start.
start_basic:
        ldx #stack_top
        txs
        `address program_start
        `set_word program
        `address basic_memory_end
        `set_word memory_end
        ldx #4
*       lda first_seed,x
        sta seed,x
        dex
        bpl -
        lda #0
        sta program_start-1
        `address banner
        jsr print_text
_new:   lda #0
        tay
        sta (program),y
        iny
        sta (program),y
        jsr _relink
ready:  `address _ready_text
        jsr print_text
_prompt:
        jsr read_line
        lda #$FF
        sta line+1
        `address input-1
        `set_word text
        jsr advance
        bcc _edit
        tax
        beq _prompt
        jsr _crunch
        `address input-1
        `set_word text
        tsx                     ; frames of a stopped program stay, for CONT
        cpx #gosub_room
        bcs +
        ldx #stack_top
        txs
*       jmp run_statement

do_new: beq _new
        jmp syntax_error

_ready_text:
        .byte return, line_feed, "READY.", return, line_feed, 0

; _edit: the typed line replaces the one of its number; a bare number deletes that.
_edit:  jsr read_line_number
        jsr _crunch
        stx terms
        jsr clear_variables
        jsr find_line
        bcc +
        jsr _delete
*       ldx terms
        beq _edited
        txa
        clc
        adc #5
        ldy #0
        jsr open_gap
        `copy_word found, target
        ldy #0
        `put_word found         ; any link that is not the end's
        iny
        `put_word number
        ldx #$FF
*       inx
        iny
        lda input,x
        sta (target),y
        bne -
_edited:
        jsr _relink
        ldx #stack_top
        txs
        jmp _prompt

_delete:
        ldy #1
        lda (found),y
        sta source+1
        dey
        lda (found),y
        sta source
        `copy_word found, destination
*       lda (source),y
        sta (destination),y
        lda #1
        `add_to source
        lda #1
        `add_to destination
        `compare_words source, variables
        bcc -
        `copy_word destination, arrays_end
        rts

; _relink: mend the links between the lines, set the program's end, and clear the variables.
_relink:
        `copy_word program, variables
_link:  `copy_word variables, target
        ldy #1
        lda (target),y
        beq _linked
        ldy #3
*       iny
        lda (target),y
        bne -
        iny
        tya
        `add_to variables
        ldy #0
        `put_word variables
        jmp _link
_linked:
        lda #2
        `add_to variables
        jmp clear_variables

; _crunch: the rest of the typed line, with tokens for its keywords, to the start of `input`.
;   out: X = its length. Three zero bytes follow it, so that it ends like a program
_crunch:
        ldx #0
        stx scratch+1           ; what ends the stretch that is copied as it is: 0 none, $FF nothing does
        stx point               ; nonzero between quotes
_character:
        ldy #0
        lda (text),y
        beq _crunched
        iny
        cmp #quote
        bne +
        eor point
        sta point
        lda #quote
*       pha
        lda point
        bne _verbatim
        pla
        cmp scratch+1
        bne +
        dey
        sty scratch+1
        iny
*       pha
        lda scratch+1
        bne _verbatim
        pla
        cmp #question
        bne +
        lda #token_print
        bne _emit
*       jsr _match
        cmp #token_data
        bne +
        pha
        lda #colon
        bne _stretch
*       cmp #token_rem
        bne _emit
        pha
        lda #1                  ; a code that nobody types
_stretch:
        sta scratch+1
_verbatim:
        pla
_emit:  sta input,x
        inx
        jsr skip_y
        jmp _character
_crunched:
        sta input,x
        sta input+1,x
        sta input+2,x
        rts

; _match: A = the token of the keyword at `text` and Y its length; else A = the character, Y = 1.
_match: `address keywords
        `set_word pointer
        lda #$80
        sta scratch
_keyword:
        ldy #$FF
*       iny
        lda (pointer),y
        beq _whole_word
        cmp (text),y
        beq -
        jsr _next_keyword
        inc scratch
        bne _keyword
_whole_word:
        lda scratch
        cpy #0
        bne +
        lda (text),y            ; the table has ended
        iny
*       rts

_next_keyword:
        ldy #$FF
*       iny
        lda (pointer),y
        bne -
        iny
        tya
        `add_to pointer
        rts

do_list:
        jsr read_line_number
        jsr find_line
        jsr current
        cmp #token_minus
        bne +
        jsr advance
        jsr read_line_number
*       lda number
        ora number+1
        bne _list_line
        dec number+1
_list_line:
        ldy #1
        lda (found),y
        beq _listed
        jsr kernal_stop
        beq _listed
        ldy #2
        lda number
        cmp (found),y
        iny
        lda number+1
        sbc (found),y
        bcc _listed
        jsr print_newline
        ldy #2
        lda (found),y
        tax
        iny
        lda (found),y
        tay
        txa
        jsr print_line_number
        lda #4
        `add_to found
        lda #0
        sta point
        lda #space
_list_character:
        jsr print_a
_list_next:
        ldy #0
        lda (found),y
        tax
        lda #1
        `add_to found
        txa
        beq _list_line
        bmi _token
        cmp #quote
        bne _list_character
        eor point
        sta point
        txa
        bne _list_character
_listed:
        jmp ready
_token: ldy point
        bne _list_character
        cmp #token_go+1
        bcs _list_character
        `address keywords
        `set_word pointer
*       dex
        bpl +
        jsr _next_keyword
        jmp -
*       `get_word pointer
        jsr print_text
        jmp _list_next
.scend

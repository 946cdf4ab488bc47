; Characters, tokens and error numbers by name, and the macros.

.alias line_feed        10
.alias return           13
.alias cursor_down      17
.alias reverse_on       18
.alias cursor_home      19
.alias delete           20
.alias cursor_right     29
.alias space            32
.alias quote            34
.alias hash             35
.alias dollar           36
.alias percent          37
.alias open             40
.alias close            41
.alias plus             43
.alias comma            44
.alias minus            45
.alias period           46
.alias colon            58
.alias semicolon        59
.alias question         63
.alias cursor_up        145
.alias reverse_off      146
.alias clear            147
.alias cursor_left      157

.alias token_for        $81
.alias token_data       $83
.alias token_goto       $89
.alias token_gosub      $8D
.alias token_rem        $8F
.alias token_print      $99
.alias token_tab        $A3     ; the first that is no statement
.alias token_to         $A4
.alias token_fn         $A5
.alias token_spc        $A6
.alias token_then       $A7
.alias token_not        $A8
.alias token_step       $A9
.alias token_plus       $AA     ; then - * / ^ AND OR
.alias token_minus      $AB
.alias token_greater    $B1     ; then = <
.alias token_equal      $B2
.alias token_sgn        $B4     ; the first function
.alias token_left       $C8     ; the first with several arguments
.alias token_go         $CB
.alias token_pi         $FF

.macro address          ; A/Y = the address _1, low byte in A
        lda #<_1
        ldy #>_1
.macend

.macro copy_word        ; from _1 to _2; clobbers A
        lda _1
        sta _2
        lda _1+1
        sta _2+1
.macend

.macro set_word         ; _1 = A/Y
        sta _1
        sty _1+1
.macend

.macro get_word         ; A/Y = _1
        lda _1
        ldy _1+1
.macend

.macro push_word        ; the low byte ends on top
        lda _1+1
        pha
        lda _1
        pha
.macend

.macro pull_word
        pla
        sta _1
        pla
        sta _1+1
.macend

.macro add_to           ; the word _1 grows by A
        clc
        adc _1
        sta _1
        bcc _same_page
        inc _1+1
_same_page:
.macend

.macro compare_words    ; carry set if _1 >= _2; clobbers A
        lda _1
        cmp _2
        lda _1+1
        sbc _2+1
.macend

.macro expect           ; the current character must be _1; goes on as `advance`
        lda #_1
        jsr pass
.macend

.macro put_word         ; store the word _1 at (target),y, and leave Y on its high byte
        lda _1
        sta (target),y
        iny
        lda _1+1
        sta (target),y
.macend

C     The minima and maxima of a model's curve, on which the paper tests
C     each depth. CURVE is 1 for MT's rho_a, 2 for its rho*, and 3 for
C     the half-space resistivity of coils. PLACE holds the coils' height
C     and their spacing, m; only CURVE = 3 uses it.

      SUBROUTINE TURNS(CURVE, L, RHO, H, PLACE, N, FLOW, FHIGH,
     &                 COUNT, FREQ, SENSE)
C     Sample the curve, and refine each turn by two parabolas in ln f.
C     Of coils only the minima count: a maximum may be a gap's edge.
C     CURVE  in   which curve; 1 to 3
C     L      in   number of layers; >= 2
C     RHO    in   L resistivities from the top down, ohm m; > 0
C     H      in   L-1 thicknesses, m; >= 0
C     PLACE  in   the coils' height and spacing, m
C     N      in   number of samples; 3 to 1000
C     FLOW   in   the lowest frequency, Hz; > 0
C     FHIGH  in   the highest; > FLOW
C     COUNT  out  number of turns; 0 to N-2
C     FREQ   out  their frequencies, Hz, falling
C     SENSE  out  for each, -1 at a minimum and 1 at a maximum
      IMPLICIT NONE
      INTEGER CURVE, L, N, COUNT, SENSE(*)
      REAL RHO(*), H(*), PLACE(2), FLOW, FHIGH, FREQ(*)
      INTEGER COIL, MAXSAM
      PARAMETER (COIL = 3, MAXSAM = 1000)
      INTEGER K, TURN
      REAL AT, STEP, VALUE(MAXSAM)
      LOGICAL FOUND, KNOWN(MAXSAM)
      INTEGER TURNAT
      EXTERNAL NARROW, SAMPLE, TURNAT, VERTEX
      STEP = LOG(FHIGH/FLOW)/REAL(N - 1)
      DO 10 K = 1, N
        AT = LOG(FLOW) + REAL(K - 1)*STEP
        CALL SAMPLE(CURVE, L, RHO, H, PLACE, AT, VALUE(K), KNOWN(K))
   10 CONTINUE
      COUNT = 0
      DO 20 K = N - 1, 2, -1
        TURN = TURNAT(VALUE(K - 1), KNOWN(K - 1))
        IF (TURN .LT. 0 .OR. (TURN .GT. 0 .AND. CURVE .NE. COIL)) THEN
          AT = LOG(FLOW) + REAL(K - 1)*STEP
          CALL VERTEX(VALUE(K - 1), STEP, AT)
          CALL NARROW(CURVE, L, RHO, H, PLACE, STEP, AT, FOUND)
          IF (FOUND) THEN
            COUNT = COUNT + 1
            FREQ(COUNT) = EXP(AT)
            SENSE(COUNT) = TURN
          END IF
        END IF
   20 CONTINUE
      END

      INTEGER FUNCTION TURNAT(VALUE, KNOWN)
C     -1 if the middle one of three samples is the least, 1 if it is the
C     greatest, and otherwise 0.
C     VALUE  in  the 3 samples
C     KNOWN  in  whether each exists
      IMPLICIT NONE
      REAL VALUE(3)
      LOGICAL KNOWN(3)
      TURNAT = 0
      IF (.NOT. (KNOWN(1) .AND. KNOWN(2) .AND. KNOWN(3))) RETURN
      IF (VALUE(2) .LT. MIN(VALUE(1), VALUE(3))) TURNAT = -1
      IF (VALUE(2) .GT. MAX(VALUE(1), VALUE(3))) TURNAT = 1
      END

      SUBROUTINE NARROW(CURVE, L, RHO, H, PLACE, STEP, AT, FOUND)
C     The second parabola, through three closer samples.
C     CURVE  in      which curve; 1 to 3
C     L      in      number of layers; >= 2
C     RHO    in      L resistivities from the top down, ohm m; > 0
C     H      in      L-1 thicknesses, m; >= 0
C     PLACE  in      the coils' height and spacing, m
C     STEP   in      of the first samples, in ln f; > 0
C     AT     in/out  ln f of the turn
C     FOUND  out     false if the curve has a gap there
      IMPLICIT NONE
      INTEGER CURVE, L
      REAL RHO(*), H(*), PLACE(2), STEP, AT
      LOGICAL FOUND
      REAL CLOSER
      PARAMETER (CLOSER = 8.0)
      INTEGER K
      REAL BESIDE, VALUE(3)
      EXTERNAL SAMPLE, VERTEX
      DO 10 K = 1, 3
        BESIDE = AT + REAL(K - 2)*STEP/CLOSER
        CALL SAMPLE(CURVE, L, RHO, H, PLACE, BESIDE, VALUE(K), FOUND)
        IF (.NOT. FOUND) RETURN
   10 CONTINUE
      CALL VERTEX(VALUE, STEP/CLOSER, AT)
      CALL SAMPLE(CURVE, L, RHO, H, PLACE, AT, VALUE(2), FOUND)
      END

      SUBROUTINE VERTEX(VALUE, STEP, AT)
C     Move to a parabola's vertex, if that is less than two steps away.
C     VALUE  in      3 samples, at AT - STEP, AT and AT + STEP
C     STEP   in      > 0
C     AT     in/out  the middle sample's place; then the vertex's
      IMPLICIT NONE
      REAL VALUE(3), STEP, AT
      REAL BEND, FALL
      BEND = VALUE(1) - 2.0*VALUE(2) + VALUE(3)
      FALL = VALUE(1) - VALUE(3)
      IF (ABS(FALL) .LT. 4.0*ABS(BEND)) AT = AT + 0.5*STEP*FALL/BEND
      END

      SUBROUTINE SAMPLE(CURVE, L, RHO, H, PLACE, AT, VALUE, KNOWN)
C     The logarithm of the curve's resistivity.
C     CURVE  in   which curve; 1 to 3
C     L      in   number of layers; >= 2
C     RHO    in   L resistivities from the top down, ohm m; > 0
C     H      in   L-1 thicknesses, m; >= 0
C     PLACE  in   the coils' height and spacing, m
C     AT     in   ln f, of the frequency in Hz
C     VALUE  out  set if KNOWN
C     KNOWN  out  false where no half-space fits
      IMPLICIT NONE
      INTEGER CURVE, L
      REAL RHO(*), H(*), PLACE(2), AT, VALUE
      LOGICAL KNOWN
      INTEGER COIL
      PARAMETER (COIL = 3)
      INTEGER INFO
      REAL APPAR, TOP, ZA, ZC, ZP, ZSTAR, ZV
      EXTERNAL COILPT, MTPT
      IF (CURVE .EQ. COIL) THEN
        CALL COILPT(L, RHO, H, PLACE, EXP(AT), APPAR, TOP, ZP, INFO)
      ELSE
        CALL MTPT(CURVE, L, RHO, H, EXP(AT),
     &            APPAR, ZSTAR, ZA, ZC, ZV, INFO)
      END IF
      KNOWN = INFO .EQ. 0
      IF (KNOWN) VALUE = LOG(APPAR)
      END

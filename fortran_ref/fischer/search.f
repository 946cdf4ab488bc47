      SUBROUTINE SEARCH(MODE, T, Y, RHO, INFO)
C     The top resistivity of two layers that satisfy two periods.
C     MODE  in   1 both give the same thickness; 2 the earth from the
C                first has the modulus of Y at the second
C     T, Y  in   two periods (s) and their Z / SQRT(i omega mu0)
C     RHO   out  the best root, ohm m; without one, the first rho_a
C     INFO  out  0 done; 1 there is no root
      IMPLICIT NONE
      INTEGER MODE, INFO
      REAL T(2), RHO
      COMPLEX Y(2)
      INTEGER J, K
      REAL BEFORE, BEST, COST, HIGH, LOW, MIDDLE, NOW, RES, STEP, TOP
      EXTERNAL TRIAL
      INFO = 1
      RHO = ABS(Y(1))**2
      STEP = 10.0**0.01
      TOP = RHO*10.0**(-2.005)
      BEST = 1.0E30
      NOW = 0.0
      DO 20 K = 1, 400
        LOW = TOP
        TOP = TOP*STEP
        BEFORE = NOW
        CALL TRIAL(MODE, T, Y, TOP, NOW, COST)
        IF (NOW*BEFORE .GE. 0.0) GO TO 20
        HIGH = TOP
        DO 10 J = 1, 45
          MIDDLE = 0.5*(LOW + HIGH)
          CALL TRIAL(MODE, T, Y, MIDDLE, RES, COST)
          IF (RES*BEFORE .GT. 0.0) LOW = MIDDLE
          IF (RES*BEFORE .LE. 0.0) HIGH = MIDDLE
   10   CONTINUE
        CALL TRIAL(MODE, T, Y, LOW, RES, COST)
        IF (ABS(RES) .LT. 1.0E-6 .AND. COST .LT. BEST) THEN
          BEST = COST
          RHO = LOW
          INFO = 0
        END IF
   20 CONTINUE
      END

      SUBROUTINE TRIAL(MODE, T, Y, TOP, RES, COST)
C     MODE, T, Y  in  as in SEARCH
C     TOP   in   the resistivity to try, ohm m
C     RES   out  the residual; 0 where no model fits
C     COST  out  by which roots are ranked; 1E30 where no model fits
      IMPLICIT NONE
      INTEGER MODE, INFO
      REAL T(2), TOP, RES, COST, A, BELOW, GAMMA, H(1), OTHER, RHO(2)
      COMPLEX Y(2), MODEL
      EXTERNAL RESP, STEP2
      RES = 0.0
      COST = 1.0E30
      CALL STEP2(T(1), Y(1), TOP, GAMMA, A, H(1), RHO(2), INFO)
      IF (INFO .NE. 0) RETURN
      IF (MODE .EQ. 1) THEN
        CALL STEP2(T(2), Y(2), TOP, GAMMA, A, OTHER, BELOW, INFO)
        IF (INFO .NE. 0) RETURN
        RES = LOG(H(1)/OTHER)
        COST = ABS(LOG(RHO(2)/BELOW))
      ELSE
        RHO(1) = TOP
        CALL RESP(2, RHO, H, 1.0/T(2), MODEL, INFO)
        RES = 2.0*LOG(ABS(MODEL)/ABS(Y(2)))
        COST = ABS(A)
      END IF
      END

      SUBROUTINE SEARCH(MODE, T, Y, RHO, INFO)
C     The top resistivity of two layers that satisfy two periods.
C     MODE  in   1 both give the same thickness; 2 the earth from the
C                first has the modulus of Y at the second
C     T     in   2 periods, s; > 0
C     Y     in   their 2 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHO   out  the best root, ohm m; without one, the first rho_a
C     INFO  out  0 done; 1 there is no root
      IMPLICIT NONE
      INTEGER MODE, INFO
      REAL T(2), RHO
      COMPLEX Y(2)
      INTEGER NOROOT
      PARAMETER (NOROOT = 1)
C     The trials cover a factor 100 on both sides of rho_a: they lie
C     APART decades apart, and the first is one step above START.
      INTEGER TRIALS
      REAL APART, START
      PARAMETER (TRIALS = 400, APART = 0.01, START = -2.005)
C     A residual above SMALL at a change of sign is a jump of gamma by
C     pi, and no root. No cost exceeds WORST.
      REAL SMALL, WORST
      PARAMETER (SMALL = 1.0E-4, WORST = 1.0E30)
      INTEGER K
      REAL BEST, COST, HIGH, LOW, RES, RESHI, RESLOW, ROOT, STEP
      EXTERNAL BISECT, TRIAL
      INFO = NOROOT
      RHO = ABS(Y(1))**2
      BEST = WORST
      STEP = 10.0**APART
      HIGH = RHO*10.0**START
      RESHI = 0.0
      DO 10 K = 1, TRIALS
        LOW = HIGH
        RESLOW = RESHI
        HIGH = LOW*STEP
        CALL TRIAL(MODE, T, Y, HIGH, RESHI, COST)
        IF (RESHI*RESLOW .LT. 0.0) THEN
          CALL BISECT(MODE, T, Y, LOW, HIGH, RESLOW, ROOT)
          CALL TRIAL(MODE, T, Y, ROOT, RES, COST)
          IF (ABS(RES) .LT. SMALL .AND. COST .LT. BEST) THEN
            BEST = COST
            RHO = ROOT
            INFO = 0
          END IF
        END IF
   10 CONTINUE
      END

      SUBROUTINE BISECT(MODE, T, Y, LOW, HIGH, RESLOW, ROOT)
C     Close in on a change of the residual's sign.
C     MODE    in   1 or 2, as in SEARCH
C     T       in   2 periods, s; > 0
C     Y       in   their 2 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     LOW     in   a resistivity below the change, ohm m; > 0
C     HIGH    in   one above it
C     RESLOW  in   the residual at LOW; not 0
C     ROOT    out  the last resistivity with the sign of RESLOW, ohm m
      IMPLICIT NONE
      INTEGER MODE
      REAL T(2), LOW, HIGH, RESLOW, ROOT
      COMPLEX Y(2)
C     So many halvings narrow a step of SEARCH to 7E-16.
      INTEGER HALVES
      PARAMETER (HALVES = 45)
      INTEGER K
      REAL ABOVE, COST, MIDDLE, RES
      EXTERNAL TRIAL
      ROOT = LOW
      ABOVE = HIGH
      DO 10 K = 1, HALVES
        MIDDLE = 0.5*(ROOT + ABOVE)
        CALL TRIAL(MODE, T, Y, MIDDLE, RES, COST)
        IF (RES*RESLOW .GT. 0.0) ROOT = MIDDLE
        IF (RES*RESLOW .LE. 0.0) ABOVE = MIDDLE
   10 CONTINUE
      END

      SUBROUTINE TRIAL(MODE, T, Y, TOP, RES, COST)
C     How well one top resistivity satisfies the two periods.
C     MODE  in   1 or 2, as in SEARCH
C     T     in   2 periods, s; > 0
C     Y     in   their 2 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     TOP   in   the resistivity to try, ohm m; > 0
C     RES   out  the residual; 0 where no model fits
C     COST  out  by which roots are ranked; 1E30 where no model fits
      IMPLICIT NONE
      INTEGER MODE
      REAL T(2), TOP, RES, COST
      COMPLEX Y(2)
C     The mode in which both periods give the same thickness.
      INTEGER SAMEH
      PARAMETER (SAMEH = 1)
      REAL WORST
      PARAMETER (WORST = 1.0E30)
      INTEGER INFO
      REAL A, BELOW2, GAMMA, H(1), H2, RHO(2)
      COMPLEX MODEL
      EXTERNAL RESP, STEP2
      RES = 0.0
      COST = WORST
C     RHO and H are the earth that the first period gives.
      RHO(1) = TOP
      CALL STEP2(T(1), Y(1), TOP, GAMMA, A, H(1), RHO(2), INFO)
      IF (INFO .NE. 0) RETURN
      IF (MODE .EQ. SAMEH) THEN
        CALL STEP2(T(2), Y(2), TOP, GAMMA, A, H2, BELOW2, INFO)
        IF (INFO .NE. 0) RETURN
        RES = LOG(H(1)/H2)
        COST = ABS(LOG(RHO(2)/BELOW2))
      ELSE
        CALL RESP(2, RHO, H, 1.0/T(2), MODEL, INFO)
        RES = 2.0*LOG(ABS(MODEL)/ABS(Y(2)))
        COST = ABS(A)
      END IF
      END

C     Flat layers to start from, which the paper leaves open. Bostick's
C     transform of all data is put into 20 bins of ln depth. COUNT(K)
C     and TOTAL(K) count the data and sum their ln rho down to edge K.

      SUBROUTINE OWN(L, N, M, T, Y, VALUE, HMIN, HMAX)
C     Complete a starting model.
C     L      in      number of layers; 2 to 10
C     N      in      number of nodes; >= 1
C     M      in      number of data; >= 1
C     T      in      their M periods, s; > 0
C     Y      in      their M values of Z / SQRT(i omega mu0)
C     VALUE  in/out  the parameters of JOINT; each 0 is replaced
C     HMIN   out     the least thickness that a layer may have, m
C     HMAX   out     the greatest
      IMPLICIT NONE
      INTEGER L, N, M
      REAL T(*), VALUE(*), HMIN, HMAX
      COMPLEX Y(*)
C     The most layers.
      INTEGER MAXLAY
      PARAMETER (MAXLAY = 10)
      INTEGER J
      REAL FLAT, H(MAXLAY), RHO(MAXLAY)
      EXTERNAL START
      CALL START(L, M, T, Y, RHO, H, HMIN, HMAX)
      DO 10 J = 1, L + (L - 1)*N
        IF (J .LE. L) THEN
          FLAT = RHO(J)
        ELSE
          FLAT = H((J - L - 1)/N + 1)
        END IF
        IF (VALUE(J) .LE. 0.0) VALUE(J) = FLAT
   10 CONTINUE
      END

      SUBROUTINE START(L, M, T, Y, RHO, H, HMIN, HMAX)
C     Cut the bins into layers, each time where that explains the most.
C     L     in   number of layers; 2 to 10
C     M     in   number of data; >= 1
C     T     in   their M periods, s; > 0
C     Y     in   their M values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHO   out  L resistivities, ohm m
C     H     out  L thicknesses, m; the last has no meaning
C     HMIN  out  the least thickness that a layer may have, m
C     HMAX  out  the greatest
      IMPLICIT NONE
      INTEGER L, M
      REAL T(*), RHO(*), H(*), HMIN, HMAX
      COMPLEX Y(*)
      INTEGER BINS
      PARAMETER (BINS = 20)
C     A layer may be THIN times the least depth, and THICK times the
C     greatest.
      REAL THICK, THIN
      PARAMETER (THIN = 0.01, THICK = 10.0)
      INTEGER COUNT(0:BINS), K, LAYER, UPPER
      REAL ABOVE, DEEP, DEPTH, EDGE, MEAN, SHALOW, TOTAL(0:BINS), WIDTH
      LOGICAL CUT(BINS)
      INTEGER BEST
      EXTERNAL BEST, FILL, REACH
      CALL REACH(M, T, Y, SHALOW, DEEP)
      HMIN = THIN*EXP(SHALOW)
      HMAX = THICK*EXP(DEEP)
C     The bins reach beyond the data by 1/2 at both ends.
      EDGE = SHALOW - 0.5
      WIDTH = (DEEP - SHALOW + 1.0)/REAL(BINS)
      CALL FILL(M, T, Y, BINS, EDGE, WIDTH, COUNT, TOTAL)
      DO 10 K = 1, BINS
        CUT(K) = K .EQ. BINS
   10 CONTINUE
      DO 20 LAYER = 2, L
        K = BEST(BINS, COUNT, TOTAL, CUT)
        CUT(K) = .TRUE.
   20 CONTINUE
      LAYER = 0
      UPPER = 0
      ABOVE = 0.0
      DO 30 K = 1, BINS
        IF (CUT(K)) THEN
          LAYER = LAYER + 1
          IF (COUNT(K) .GT. COUNT(UPPER)) THEN
            MEAN = (TOTAL(K) - TOTAL(UPPER))
     &             /REAL(COUNT(K) - COUNT(UPPER))
          ELSE
            MEAN = TOTAL(BINS)/REAL(M)
          END IF
          RHO(LAYER) = EXP(MEAN)
          DEPTH = EXP(EDGE + REAL(K)*WIDTH)
          H(LAYER) = DEPTH - ABOVE
          ABOVE = DEPTH
          UPPER = K
        END IF
   30 CONTINUE
      END

      SUBROUTINE BOSTIK(T, Y, LNZ, LNRHO)
C     Bostick's transform of one datum, from its phase.
C     T      in   period, s; > 0
C     Y      in   Z / SQRT(i omega mu0), SQRT(ohm m); its phase > 0
C     LNZ    out  ln of the depth in m
C     LNRHO  out  ln of the resistivity in ohm m
      IMPLICIT NONE
      REAL T, LNZ, LNRHO
      COMPLEX Y
      REAL MU0, PI
      PARAMETER (PI = 3.14159265358979324, MU0 = 4.0E-7*PI)
C     The most by which it may differ from rho_a, as a factor.
      REAL MOST
      PARAMETER (MOST = 20.0)
      REAL PHASE, RHOA
      EXTERNAL RHOPHI
      CALL RHOPHI(Y, RHOA, PHASE)
      LNZ = 0.5*LOG(RHOA*T/(2.0*PI*MU0))
      LNRHO = LOG(RHOA*MAX(1.0/MOST, MIN(MOST, 90.0/PHASE - 1.0)))
      END

      SUBROUTINE REACH(M, T, Y, SHALOW, DEEP)
C     The depths that the data reach.
C     M       in   number of data; >= 1
C     T       in   their M periods, s; > 0
C     Y       in   their M values of Z / SQRT(i omega mu0)
C     SHALOW  out  ln of the least depth in m
C     DEEP    out  ln of the greatest
      IMPLICIT NONE
      INTEGER M
      REAL T(*), SHALOW, DEEP
      COMPLEX Y(*)
      INTEGER I
      REAL LNRHO, LNZ
      EXTERNAL BOSTIK
      CALL BOSTIK(T(1), Y(1), SHALOW, LNRHO)
      DEEP = SHALOW
      DO 10 I = 2, M
        CALL BOSTIK(T(I), Y(I), LNZ, LNRHO)
        SHALOW = MIN(SHALOW, LNZ)
        DEEP = MAX(DEEP, LNZ)
   10 CONTINUE
      END

      SUBROUTINE FILL(M, T, Y, BINS, EDGE, WIDTH, COUNT, TOTAL)
C     Put the data into the bins.
C     M      in   number of data; >= 1
C     T      in   their M periods, s; > 0
C     Y      in   their M values of Z / SQRT(i omega mu0)
C     BINS   in   number of bins; >= 1
C     EDGE   in   ln depth of edge 0, above every datum
C     WIDTH  in   of a bin, in ln depth; the last edge is below them all
C     COUNT  out  for the edges 0 to BINS
C     TOTAL  out  likewise
      IMPLICIT NONE
      INTEGER M, BINS, COUNT(0:BINS)
      REAL T(*), EDGE, WIDTH, TOTAL(0:BINS)
      COMPLEX Y(*)
      INTEGER I, K
      REAL LNRHO, LNZ
      EXTERNAL BOSTIK
      DO 10 K = 0, BINS
        COUNT(K) = 0
        TOTAL(K) = 0.0
   10 CONTINUE
      DO 30 I = 1, M
        CALL BOSTIK(T(I), Y(I), LNZ, LNRHO)
        DO 20 K = 1, BINS
          IF (LNZ .LT. EDGE + REAL(K)*WIDTH) THEN
            COUNT(K) = COUNT(K) + 1
            TOTAL(K) = TOTAL(K) + LNRHO
          END IF
   20   CONTINUE
   30 CONTINUE
      END

      INTEGER FUNCTION BEST(BINS, COUNT, TOTAL, CUT)
C     The edge at which a cut most lowers the sum of squares about the
C     layers' means; of equal ones, the first.
C     BINS   in  number of bins; >= 2
C     COUNT  in  for the edges 0 to BINS
C     TOTAL  in  likewise
C     CUT    in  for the edges 1 to BINS: the last, and not all others
      IMPLICIT NONE
      INTEGER BINS, COUNT(0:BINS)
      REAL TOTAL(0:BINS)
      LOGICAL CUT(BINS)
      INTEGER K, LOWER, UPPER
      REAL ABOVE, BELOW, GAIN, MOST, STEP
      BEST = 0
      MOST = -1.0
      UPPER = 0
      DO 20 K = 1, BINS - 1
        IF (CUT(K)) THEN
          UPPER = K
        ELSE
          LOWER = K
   10     LOWER = LOWER + 1
          IF (.NOT. CUT(LOWER)) GO TO 10
          ABOVE = REAL(COUNT(K) - COUNT(UPPER))
          BELOW = REAL(COUNT(LOWER) - COUNT(K))
          GAIN = 0.0
          IF (ABOVE*BELOW .GT. 0.0) THEN
            STEP = (TOTAL(K) - TOTAL(UPPER))/ABOVE
     &             - (TOTAL(LOWER) - TOTAL(K))/BELOW
            GAIN = STEP*STEP*ABOVE*BELOW/(ABOVE + BELOW)
          END IF
          IF (GAIN .GT. MOST) THEN
            MOST = GAIN
            BEST = K
          END IF
        END IF
   20 CONTINUE
      END

C     The field procedure (section IV.3). Its smooth curve is a quartic
C     in ln T within the band, and beyond each end the response of two
C     layers. The last index of RHOEND and HEND is the end: 1 for the
C     short periods, 2 for the long.

      SUBROUTINE FIELD(N, T, Y, KSHORT, KLONG, RHO1, INFO)
C     Smooth rho_a, continue it beyond the band, and derive the phase.
C     N       in      number of periods; >= 6
C     T       in      N rising periods, s
C     Y       in/out  N values of Z / SQRT(i omega mu0): measured; then,
C                     if INFO = 0, smooth with the phase of eq. 24
C     KSHORT  in      number of the short end's inner anchor; 2 to N
C     KLONG   in      that of the long end's; 1 to N-1
C     RHO1    out     top resistivity of the short end's model, ohm m;
C                     set if INFO = 0
C     INFO    out     0 done; 1 no two layers continue one of the ends
      IMPLICIT NONE
      INTEGER N, KSHORT, KLONG, INFO
      REAL T(*), RHO1
      COMPLEX Y(*)
      INTEGER SHORT, LONG
      PARAMETER (SHORT = 1, LONG = 2)
      INTEGER K
      REAL COEFF(0:4), HEND(2), RHOEND(2, 2)
      EXTERNAL ANCHOR, CLEAR, DERIVE, QUARTC
      CALL QUARTC(N, T, Y, COEFF)
      CALL CLEAR(2*2, RHOEND)
      CALL CLEAR(2, HEND)
      CALL ANCHOR(SHORT, 1, KSHORT, N, T, Y, COEFF, RHOEND, HEND, INFO)
      IF (INFO .NE. 0) RETURN
      CALL ANCHOR(LONG, N, KLONG, N, T, Y, COEFF, RHOEND, HEND, INFO)
      IF (INFO .NE. 0) RETURN
      RHO1 = RHOEND(1, SHORT)
      DO 10 K = 1, N
        CALL DERIVE(T(K), N, T, COEFF, RHOEND, HEND, Y(K))
   10 CONTINUE
      END

      SUBROUTINE QUARTC(N, T, Y, COEFF)
C     Fit a quartic to ln rho_a by least squares.
C     N      in   number of periods; >= 6
C     T      in   N rising periods, s
C     Y      in   N values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     COEFF  out  of the powers 0 to 4 of ln(T / SQRT(T(1) T(N)))
      IMPLICIT NONE
      INTEGER N
      REAL T(*), COEFF(0:4)
      COMPLEX Y(*)
C     The number of terms, and the size of their packed normal matrix.
      INTEGER TERMS, NPACK
      PARAMETER (TERMS = 5, NPACK = TERMS*(TERMS + 1)/2)
      INTEGER J, K
      REAL MIDDLE, NORMAL(NPACK), POWER(0:4)
      EXTERNAL ADDROW, CLEAR, FACTOR, SOLVE
      MIDDLE = SQRT(T(1)*T(N))
      CALL CLEAR(NPACK, NORMAL)
      CALL CLEAR(TERMS, COEFF)
      DO 20 K = 1, N
        POWER(0) = 1.0
        DO 10 J = 1, TERMS - 1
          POWER(J) = POWER(J - 1)*LOG(T(K)/MIDDLE)
   10   CONTINUE
        CALL ADDROW(TERMS, POWER, 2.0*LOG(ABS(Y(K))), NORMAL, COEFF)
   20 CONTINUE
      CALL FACTOR(TERMS, NORMAL)
      CALL SOLVE(TERMS, NORMAL, COEFF)
      END

      SUBROUTINE ANCHOR(SIDE, OUTER, INNER, N, T, Y, COEFF,
     &                  RHOEND, HEND, INFO)
C     The two layers that continue one end. They have the smooth rho_a
C     at both anchors, and at the outer one the measured phase, or else
C     the nearest that fits: 0.5 degrees less, 0.5 more, 1 less, ...
C     SIDE    in      which end; 1 or 2
C     OUTER   in      number of the period at that end; 1 or N
C     INNER   in      number of its inner anchor; 1 to N, but not OUTER
C     N       in      number of periods; >= 6
C     T       in      N rising periods, s
C     Y       in      N measured values of Z / SQRT(i omega mu0)
C     COEFF   in      the quartic's 5 coefficients
C     RHOEND  in/out  each end's 2 resistivities, ohm m; this end's are
C                     set if INFO = 0
C     HEND    in/out  each end's thickness, m; likewise
C     INFO    out     0 done; 1 no two layers fit
      IMPLICIT NONE
      INTEGER SIDE, OUTER, INNER, N, INFO
      REAL T(*), COEFF(0:4), RHOEND(2, 2), HEND(2)
      COMPLEX Y(*)
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
C     So many shifts of the phase reach 10 degrees on both sides.
      INTEGER SHIFTS
      PARAMETER (SHIFTS = 40)
C     The mode of SEARCH that matches rho_a at the second period.
      INTEGER SAMERA
      PARAMETER (SAMERA = 2)
      INTEGER HALVES, K
      REAL A, GAMMA, LNY, SHIFT, TOP, TPAIR(2)
      COMPLEX YPAIR(2)
      REAL LNRHO
      EXTERNAL LNRHO, SEARCH, STEP2
      TPAIR(1) = T(OUTER)
      TPAIR(2) = T(INNER)
      LNY = 0.5*LNRHO(T(INNER), N, T, COEFF, RHOEND, HEND)
      YPAIR(2) = CMPLX(EXP(LNY), 0.0)
      DO 10 K = 0, SHIFTS
        HALVES = (K + 1)/2
        IF (MOD(K, 2) .EQ. 1) HALVES = -HALVES
        SHIFT = REAL(HALVES)*PI/360.0
        LNY = 0.5*LNRHO(T(OUTER), N, T, COEFF, RHOEND, HEND)
        YPAIR(1) = EXP(CMPLX(LNY, SHIFT))*Y(OUTER)/ABS(Y(OUTER))
        CALL SEARCH(SAMERA, TPAIR, YPAIR, TOP, INFO)
        IF (INFO .EQ. 0) THEN
          RHOEND(1, SIDE) = TOP
          CALL STEP2(T(OUTER), YPAIR(1), TOP,
     &               GAMMA, A, HEND(SIDE), RHOEND(2, SIDE), INFO)
          RETURN
        END IF
   10 CONTINUE
      END

      SUBROUTINE DERIVE(AT, N, T, COEFF, RHOEND, HEND, Y)
C     The smooth curve at one period, with its phase from eq. 24. The
C     integral is folded about its pole and summed at midpoints.
C     AT      in   the period, s; > 0
C     N       in   number of measured periods; >= 6
C     T       in   those N rising periods, s
C     COEFF   in   the quartic's 5 coefficients
C     RHOEND  in   each end's 2 resistivities, ohm m; > 0
C     HEND    in   each end's thickness, m; >= 0
C     Y       out  Z / SQRT(i omega mu0), SQRT(ohm m)
      IMPLICIT NONE
      INTEGER N
      REAL AT, T(*), COEFF(0:4), RHOEND(2, 2), HEND(2)
      COMPLEX Y
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
C     The sum's step in ln T, and how many of them reach to 12.
      REAL STEP
      INTEGER NSTEPS
      PARAMETER (STEP = 0.1, NSTEPS = 120)
      INTEGER K
      REAL LNLONG, LNSHOR, LNY, RATIO, TOTAL
      REAL LNRHO
      EXTERNAL LNRHO
      TOTAL = 0.0
      DO 10 K = 1, NSTEPS
        RATIO = EXP(STEP*REAL(K) - 0.5*STEP)
        LNLONG = LNRHO(AT*RATIO, N, T, COEFF, RHOEND, HEND)
        LNSHOR = LNRHO(AT/RATIO, N, T, COEFF, RHOEND, HEND)
        TOTAL = TOTAL + (LNLONG - LNSHOR)/(RATIO - 1.0/RATIO)
   10 CONTINUE
      LNY = 0.5*LNRHO(AT, N, T, COEFF, RHOEND, HEND)
      Y = EXP(CMPLX(LNY, -STEP*TOTAL/PI))
      END

      REAL FUNCTION LNRHO(AT, N, T, COEFF, RHOEND, HEND)
C     ln rho_a of the smooth curve.
C     AT      in  the period, s; > 0
C     N       in  number of measured periods; >= 6
C     T       in  those N rising periods, s
C     COEFF   in  the quartic's 5 coefficients
C     RHOEND  in  each end's 2 resistivities, ohm m; > 0 if AT lies
C                 beyond that end
C     HEND    in  each end's thickness, m; >= 0
      IMPLICIT NONE
      INTEGER N
      REAL AT, T(*), COEFF(0:4), RHOEND(2, 2), HEND(2)
      INTEGER SHORT, LONG
      PARAMETER (SHORT = 1, LONG = 2)
      INTEGER INFO, J, SIDE
      REAL H(1), RHO(2), X
      COMPLEX Y
      EXTERNAL RESP
      IF (AT .LT. T(1) .OR. AT .GT. T(N)) THEN
        IF (AT .GT. T(N)) THEN
          SIDE = LONG
        ELSE
          SIDE = SHORT
        END IF
        RHO(1) = RHOEND(1, SIDE)
        RHO(2) = RHOEND(2, SIDE)
        H(1) = HEND(SIDE)
        CALL RESP(2, RHO, H, 1.0/AT, Y, INFO)
        LNRHO = 2.0*LOG(ABS(Y))
      ELSE
        X = LOG(AT/SQRT(T(1)*T(N)))
        LNRHO = COEFF(4)
        DO 10 J = 3, 0, -1
          LNRHO = COEFF(J) + X*LNRHO
   10   CONTINUE
      END IF
      END

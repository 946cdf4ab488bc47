      SUBROUTINE FIELD(N, T, Y, INNER, RHO1, INFO)
C     The field procedure (section IV.3).
C     N      in      number of periods; >= 6
C     T      in      N rising periods, s
C     Y      in/out  N values of Z / SQRT(i omega mu0): measured, and
C                    then smooth with the phase of eq. 24
C     INNER  in      the numbers of the two inner anchors
C     RHO1   out     top resistivity of the short end's model, ohm m
C     INFO   out     0 done; 1 no two layers continue one of the ends
      IMPLICIT NONE
      INTEGER N, INNER(2), INFO
      REAL T(*), RHO1
      COMPLEX Y(*)
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
      INTEGER I, J, K, OUTER
      REAL A, C(5), E, ENDS(3, 2), G(15), GAMMA, MIDDLE, ROW(5), SUM
      REAL LNRHO, SHIFT, TWO(2), BELOW, THICK, TOP
      COMPLEX PAIR(2)
      EXTERNAL ADDROW, CLEAR, FACTOR, LNRHO, SEARCH, SOLVE, STEP2
      MIDDLE = SQRT(T(1)*T(N))
      CALL CLEAR(15, G)
      CALL CLEAR(5, C)
      DO 20 K = 1, N
        ROW(1) = 1.0
        DO 10 J = 2, 5
          ROW(J) = ROW(J - 1)*LOG(T(K)/MIDDLE)
   10   CONTINUE
        CALL ADDROW(5, ROW, 2.0*LOG(ABS(Y(K))), G, C)
   20 CONTINUE
      CALL FACTOR(5, G)
      CALL SOLVE(5, G, C)
      CALL CLEAR(6, ENDS)
      DO 50 I = 1, 2
        OUTER = 1 + (I - 1)*(N - 1)
        TWO(1) = T(OUTER)
        TWO(2) = T(INNER(I))
        PAIR(2) = CMPLX(EXP(0.5*LNRHO(TWO(2), N, T, C, ENDS)), 0.0)
        DO 30 K = 0, 40
          SHIFT = REAL((1 - 2*MOD(K, 2))*((K + 1)/2))*PI/360.0
          PAIR(1) = EXP(CMPLX(0.5*LNRHO(TWO(1), N, T, C, ENDS), SHIFT))
     &              *Y(OUTER)/ABS(Y(OUTER))
          CALL SEARCH(2, TWO, PAIR, TOP, INFO)
          IF (INFO .EQ. 0) GO TO 40
   30   CONTINUE
        RETURN
   40   CALL STEP2(TWO(1), PAIR(1), TOP, GAMMA, A, THICK, BELOW, INFO)
        ENDS(1, I) = TOP
        ENDS(2, I) = BELOW
        ENDS(3, I) = THICK
   50 CONTINUE
      RHO1 = ENDS(1, 1)
      DO 70 K = 1, N
        SUM = 0.0
        DO 60 J = 1, 120
          E = EXP(0.1*REAL(J) - 0.05)
          SUM = SUM + (LNRHO(T(K)*E, N, T, C, ENDS)
     &                 - LNRHO(T(K)/E, N, T, C, ENDS))/(E - 1.0/E)
   60   CONTINUE
        Y(K) = EXP(CMPLX(0.5*LNRHO(T(K), N, T, C, ENDS), -0.1*SUM/PI))
   70 CONTINUE
      END

      REAL FUNCTION LNRHO(AT, N, T, C, ENDS)
C     ln rho_a at the period AT: within the N periods T the polynomial
C     C, and beyond them the earths ENDS (two rho and a thickness each).
      IMPLICIT NONE
      INTEGER N, I, INFO
      REAL AT, T(*), C(5), ENDS(3, 2), H(1), RHO(2), X
      COMPLEX Y
      EXTERNAL RESP
      IF (AT .LT. T(1) .OR. AT .GT. T(N)) THEN
        I = 1
        IF (AT .GT. T(N)) I = 2
        RHO(1) = ENDS(1, I)
        RHO(2) = ENDS(2, I)
        H(1) = ENDS(3, I)
        CALL RESP(2, RHO, H, 1.0/AT, Y, INFO)
        LNRHO = 2.0*LOG(ABS(Y))
      ELSE
        X = LOG(AT/SQRT(T(1)*T(N)))
        LNRHO = C(1) + X*(C(2) + X*(C(3) + X*(C(4) + X*C(5))))
      END IF
      END

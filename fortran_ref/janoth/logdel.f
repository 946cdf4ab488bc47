      SUBROUTINE LOGDEL(N, T, Y, ERR, M, PER, PASSES, X, FIRST, G, TOP)
C     Expand ln y over logarithmic delays, and remove the multiples.
C     N       in   number of periods
C     T       in   N rising periods, s
C     Y       in   N values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     ERR     in   their relative errors
C     M, PER  in   number of delays (<= 400), and how many a decade
C     PASSES  in   of the iteration
C     X       out  M delays, SQRT(s)
C     FIRST   out  M amplitudes with the multiples
C     G       out  M amplitudes without them
C     TOP     out  resistivity at the surface, ohm m
      IMPLICIT NONE
      INTEGER N, M, PER, PASSES
      REAL T(*), ERR(*), X(*), FIRST(*), G(*), TOP
      COMPLEX Y(*)
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
      INTEGER J, K, PASS
      REAL A(401), B(401), CONST, NORMAL(80601), R(400), SIDE(401), U
      COMPLEX D, E
      EXTERNAL ADDROW, CLEAR, FACTOR, REFLY, SOLVE
      DO 10 J = 1, M
        X(J) = 0.25*SQRT(T(1)/(4.0*PI))*10.0**(REAL(J - 1)/REAL(PER))
   10 CONTINUE
      CALL CLEAR((M + 1)*(M + 2)/2, NORMAL)
      CALL CLEAR(M, G)
      CALL CLEAR(M, R)
      CONST = 0.0
      DO 70 PASS = 0, PASSES
        CALL CLEAR(M + 1, SIDE)
        DO 40 K = 1, N
          U = SQRT(4.0*PI/T(K))
          CALL REFLY(M, X, R, U, E)
          D = LOG(Y(K)/(ABS(Y(1))*E))/ERR(K)
          A(M + 1) = 1.0/ERR(K)
          B(M + 1) = 0.0
          DO 20 J = 1, M
            E = EXP(MIN(U*X(J), 40.0)*(-1.0, -1.0))/ERR(K)
            A(J) = REAL(E)
            B(J) = AIMAG(E)
            D = D + G(J)*E
   20     CONTINUE
          IF (PASS .EQ. 0) CALL ADDROW(M + 1, A, 0.0, NORMAL, SIDE)
          IF (PASS .EQ. 0) CALL ADDROW(M + 1, B, 0.0, NORMAL, SIDE)
          DO 30 J = 1, M + 1
            SIDE(J) = SIDE(J) + A(J)*REAL(D) + B(J)*AIMAG(D)
   30     CONTINUE
   40   CONTINUE
        IF (PASS .EQ. 0) THEN
          DO 50 J = 1, M
            NORMAL(J*(J + 1)/2) = NORMAL(J*(J + 1)/2) + REAL(PER)
   50     CONTINUE
          K = (M + 1)*(M + 2)/2
          NORMAL(K) = NORMAL(K) + 1.0E-4*REAL(PER)
          CALL FACTOR(M + 1, NORMAL)
        END IF
        CALL SOLVE(M + 1, NORMAL, SIDE)
        U = 1.0/REAL(MIN(PASS + 1, 2))
        CONST = MAX(-4.0, MIN(4.0, U*(CONST + SIDE(M + 1))))
        DO 60 J = 1, M
          G(J) = MAX(-4.0, MIN(4.0, U*(G(J) + SIDE(J))))
          R(J) = -TANH(0.5*G(J))
          IF (PASS .EQ. 0) FIRST(J) = G(J)
   60   CONTINUE
   70 CONTINUE
      TOP = ABS(Y(1))**2*EXP(2.0*CONST)
      END

      SUBROUTINE EARTH(M, X, G, RHO, H)
C     Eqs. 3-10 and 3-11, for the X and G of LOGDEL.
C     RHO  in/out  RHO(1) is given; M+1 resistivities, ohm m
C     H    out     M thicknesses, m
      IMPLICIT NONE
      INTEGER M, J
      REAL X(*), G(*), RHO(*), H(*), ABOVE, MU0
      PARAMETER (MU0 = 4.0E-7*3.14159265358979324)
      ABOVE = 0.0
      DO 10 J = 1, M
        H(J) = (X(J) - ABOVE)*SQRT(RHO(J)/MU0)
        RHO(J + 1) = RHO(J)*EXP(2.0*G(J))
        ABOVE = X(J)
   10 CONTINUE
      END

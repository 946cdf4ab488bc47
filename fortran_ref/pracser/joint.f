C     Pracser's inversion by damped SVD (eqs. 6-7), within bounds. Its
C     NP = L + (L-1) N parameters are the L resistivities and then,
C     layer by layer, the thicknesses at the N nodes.

      SUBROUTINE JOINT(L, N, NODE, M, AT, T, Y, FIXED, HMIN, HMAX,
     &                 SHOWN, VALUE, EARLY, A)
C     Improve a starting model until a step gains next to nothing.
C     L      in      number of layers; 2 to 10
C     N      in      number of nodes; 1 to 30, with NP <= 100
C     NODE   in      their N positions, m; all different
C     M      in      number of data; >= 1
C     AT     in      their M positions, m
C     T      in      their M periods, s; > 0
C     Y      in      their M values of Z / SQRT(i omega mu0)
C     FIXED  in      for each of the NP parameters, whether to hold it
C     HMIN   in      the least thickness, m; > 0
C     HMAX   in      the greatest; >= HMIN
C     SHOWN  in      number of the step that gives EARLY; 1 to 200
C     VALUE  in/out  the NP parameters, ohm m and m; > 0
C     EARLY  out     the same after that step, or the last before it
C     A      out     2M by NP+1, as ROWS gives it for the result
      IMPLICIT NONE
      INTEGER L, N, M, SHOWN
      REAL NODE(*), AT(*), T(*), HMIN, HMAX, VALUE(*), EARLY(*)
      REAL A(2*M, *)
      COMPLEX Y(*)
      LOGICAL FIXED(*)
C     The most parameters and steps.
      INTEGER MAXPAR, STEPS
      PARAMETER (MAXPAR = 100, STEPS = 200)
      INTEGER J, NP, STEP
      REAL ALPHA, HIGH(MAXPAR), LOW(MAXPAR), P(MAXPAR)
      LOGICAL DONE
      EXTERNAL BOUNDS, COPY, DESCND, ROWS
      NP = L + (L - 1)*N
      CALL BOUNDS(L, NP, FIXED, HMIN, HMAX, VALUE, LOW, HIGH, P)
      CALL ROWS(L, N, NODE, M, AT, T, Y, P, A)
      ALPHA = 1.0
      DO 10 STEP = 1, STEPS
        CALL DESCND(L, N, NODE, M, AT, T, Y, LOW, HIGH,
     &              ALPHA, P, A, DONE)
        IF (STEP .LE. SHOWN) CALL COPY(NP, P, EARLY)
        IF (DONE) GO TO 20
   10 CONTINUE
   20 CALL ROWS(L, N, NODE, M, AT, T, Y, P, A)
      DO 30 J = 1, NP
        VALUE(J) = EXP(P(J))
        EARLY(J) = EXP(EARLY(J))
   30 CONTINUE
      END

      SUBROUTINE BOUNDS(L, NP, FIXED, HMIN, HMAX, VALUE, LOW, HIGH, P)
C     The bounds of the parameters' logarithms, and a start within them.
C     Equal bounds hold a value.
C     L      in   number of layers; >= 2
C     NP     in   number of parameters; > L
C     FIXED  in   for each of them, whether to hold it
C     HMIN   in   the least thickness, m; > 0
C     HMAX   in   the greatest; >= HMIN
C     VALUE  in   the NP starting values, ohm m and m; > 0
C     LOW    out  NP lower bounds
C     HIGH   out  NP upper bounds
C     P      out  NP logarithms to start from
      IMPLICIT NONE
      INTEGER L, NP
      LOGICAL FIXED(*)
      REAL HMIN, HMAX, VALUE(*), LOW(*), HIGH(*), P(*)
C     The least and the greatest resistivity, ohm m.
      REAL RHOMIN, RHOMAX
      PARAMETER (RHOMIN = 1.0E-3, RHOMAX = 1.0E6)
      INTEGER J
      DO 10 J = 1, NP
        LOW(J) = LOG(HMIN)
        HIGH(J) = LOG(HMAX)
        IF (FIXED(J)) THEN
          LOW(J) = LOG(VALUE(J))
          HIGH(J) = LOW(J)
        ELSE IF (J .LE. L) THEN
          LOW(J) = LOG(RHOMIN)
          HIGH(J) = LOG(RHOMAX)
        END IF
        P(J) = MAX(LOW(J), MIN(HIGH(J), LOG(VALUE(J))))
   10 CONTINUE
      END

      SUBROUTINE DESCND(L, N, NODE, M, AT, T, Y, LOW, HIGH,
     &                  ALPHA, P, A, DONE)
C     One step, with more and more damping until it lowers the sum of
C     squares. The paper gives no schedule for the damping.
C     L      in      number of layers; 2 to 10
C     N      in      number of nodes; 1 to 30, with NP <= 100
C     NODE   in      their N positions, m; all different
C     M      in      number of data; >= 1
C     AT     in      their M positions, m
C     T      in      their M periods, s; > 0
C     Y      in      their M values of Z / SQRT(i omega mu0)
C     LOW    in      NP lower bounds of P
C     HIGH   in      NP upper bounds of P
C     ALPHA  in/out  the damping; > 0
C     P      in/out  logarithms of the NP parameters
C     A      in/out  2M by NP+1, as ROWS gives it for P; of no use once
C                    DONE is true
C     DONE   out     whether the step gained nothing, or next to nothing
      IMPLICIT NONE
      INTEGER L, N, M
      REAL NODE(*), AT(*), T(*), LOW(*), HIGH(*), ALPHA, P(*), A(2*M, *)
      COMPLEX Y(*)
      LOGICAL DONE
C     The most parameters.
      INTEGER MAXPAR
      PARAMETER (MAXPAR = 100)
C     The damping's factors after a worse step and after a better one,
C     and its limits.
      REAL RAISE, EASE, ALPMIN, ALPMAX
      PARAMETER (RAISE = 10.0, EASE = 0.1)
      PARAMETER (ALPMIN = 1.0E-12, ALPMAX = 1.0E12)
C     A gain below this part of the sum of squares ends the iteration.
      REAL TOL
      PARAMETER (TOL = 1.0E-6)
      INTEGER J, NP, RESID
      REAL COST, GAIN, S2(MAXPAR), SIDE(MAXPAR), TRIAL(MAXPAR)
      REAL V(MAXPAR*MAXPAR)
      REAL DOT
      EXTERNAL COPY, DOT, PROPOS, REST, ROWS, SVD
      NP = L + (L - 1)*N
      RESID = NP + 1
      COST = DOT(2*M, A, RESID, RESID)
      CALL REST(2*M, NP, LOW, HIGH, P, A)
      CALL SVD(2*M, NP, A, V, S2)
      DO 10 J = 1, NP
        SIDE(J) = DOT(2*M, A, J, RESID)
   10 CONTINUE
   20 CALL PROPOS(NP, V, S2, SIDE, ALPHA, LOW, HIGH, P, TRIAL)
      CALL ROWS(L, N, NODE, M, AT, T, Y, TRIAL, A)
      GAIN = COST - DOT(2*M, A, RESID, RESID)
      IF (GAIN .LE. 0.0) THEN
        ALPHA = RAISE*ALPHA
        IF (GAIN .LT. 0.0 .AND. ALPHA .LE. ALPMAX) GO TO 20
        DONE = .TRUE.
      ELSE
        CALL COPY(NP, TRIAL, P)
        ALPHA = MAX(EASE*ALPHA, ALPMIN)
        DONE = GAIN .LT. TOL*COST
      END IF
      END

      SUBROUTINE REST(NROWS, NP, LOW, HIGH, P, A)
C     Let each parameter rest that the gradient pushes beyond its bound.
C     NROWS  in      number of rows of A; >= 1
C     NP     in      number of parameters; >= 1
C     LOW    in      NP lower bounds of P
C     HIGH   in      NP upper bounds of P
C     P      in      logarithms of the NP parameters
C     A      in/out  NROWS by NP+1, from ROWS; then with zeros in the
C                    columns of the resting parameters
      IMPLICIT NONE
      INTEGER NROWS, NP
      REAL LOW(*), HIGH(*), P(*), A(NROWS, *)
      INTEGER J, RESID
      REAL PUSH
      LOGICAL ATHIGH, ATLOW
      REAL DOT
      EXTERNAL DOT, DROP
      RESID = NP + 1
      DO 10 J = 1, NP
        PUSH = DOT(NROWS, A, J, RESID)
        ATHIGH = PUSH .GT. 0.0 .AND. P(J) .GE. HIGH(J)
        ATLOW = PUSH .LE. 0.0 .AND. P(J) .LE. LOW(J)
        IF (ATHIGH .OR. ATLOW) CALL DROP(NROWS, A, J)
   10 CONTINUE
      END

      SUBROUTINE PROPOS(NP, V, S2, SIDE, ALPHA, LOW, HIGH, P, TRIAL)
C     The damped step of eqs. 6-7, shortened so that no logarithm moves
C     by more than 1, and cut off at the bounds.
C     NP     in   number of parameters; 1 to 100
C     V      in   NP by NP: the Jacobian's right singular vectors
C     S2     in   the squares of its NP singular values
C     SIDE   in   those values times U' times the residuals
C     ALPHA  in   the damping; > 0
C     LOW    in   NP lower bounds of P
C     HIGH   in   NP upper bounds of P
C     P      in   logarithms of the NP parameters
C     TRIAL  out  the same after the step
      IMPLICIT NONE
      INTEGER NP
      REAL V(NP, NP), S2(*), SIDE(*), ALPHA, LOW(*), HIGH(*), P(*)
      REAL TRIAL(*)
C     The most parameters.
      INTEGER MAXPAR
      PARAMETER (MAXPAR = 100)
      INTEGER J, K
      REAL MOVE(MAXPAR), SHRINK
      SHRINK = 1.0
      DO 20 J = 1, NP
        MOVE(J) = 0.0
        DO 10 K = 1, NP
          MOVE(J) = MOVE(J) + V(J, K)*SIDE(K)/(S2(K) + ALPHA)
   10   CONTINUE
        SHRINK = MAX(SHRINK, ABS(MOVE(J)))
   20 CONTINUE
      DO 30 J = 1, NP
        TRIAL(J) = MAX(LOW(J), MIN(HIGH(J), P(J) + MOVE(J)/SHRINK))
   30 CONTINUE
      END

C     The expansion for measured data, which is not in the paper. Its
C     M+1 unknowns are an amplitude G for each delay and, last, a LEVEL
C     that frees the resistivity at the surface:
C     ln(Y / ABS(Y(1))) = LEVEL + the sum of G EXP(-(1 + i) u DELAY),
C     plus the multiples, where u = SQRT(2 omega).

      SUBROUTINE LOGDEL(N, T, Y, ERR, M, PERDEC, PASSES,
     &                  DELAY, FIRST, G, TOP)
C     Expand ln y over logarithmic delays, and remove the multiples.
C     N       in   number of periods; >= 1
C     T       in   N rising periods, s
C     Y       in   N values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     ERR     in   their N relative errors; > 0
C     M       in   number of delays; 1 to 400
C     PERDEC  in   how many of them make a decade; >= 1
C     PASSES  in   of the iteration that removes the multiples; >= 0
C     DELAY   out  M delays, SQRT(s)
C     FIRST   out  M amplitudes with the multiples
C     G       out  M amplitudes without them
C     TOP     out  resistivity at the surface, ohm m
      IMPLICIT NONE
      INTEGER N, M, PERDEC, PASSES
      REAL T(*), ERR(*), DELAY(*), FIRST(*), G(*), TOP
      COMPLEX Y(*)
C     The most delays, and the size of the packed normal matrix.
      INTEGER MAXDEL, NPACK
      PARAMETER (MAXDEL = 400, NPACK = (MAXDEL + 1)*(MAXDEL + 2)/2)
      INTEGER J, K, PASS
      REAL LEVEL, NORMAL(NPACK), R(MAXDEL), SIDE(MAXDEL + 1)
      REAL ROWIM(MAXDEL + 1), ROWRE(MAXDEL + 1)
      COMPLEX VALUE
      EXTERNAL ADDROW, BLEND, CLEAR, COPY, DAMPEN, DELAYS, EQUATE
      EXTERNAL FACTOR, SOLVE
      CALL DELAYS(T(1), M, PERDEC, DELAY)
      CALL CLEAR((M + 1)*(M + 2)/2, NORMAL)
      CALL CLEAR(M, G)
      CALL CLEAR(M, R)
      LEVEL = 0.0
C     Pass 0 knows of no multiples, and makes the matrix for all passes.
      DO 30 PASS = 0, PASSES
        CALL CLEAR(M + 1, SIDE)
        DO 20 K = 1, N
          CALL EQUATE(T(K), Y(K), ERR(K), Y(1), M, DELAY, G, R,
     &                ROWRE, ROWIM, VALUE)
          IF (PASS .EQ. 0) THEN
            CALL ADDROW(M + 1, ROWRE, 0.0, NORMAL, SIDE)
            CALL ADDROW(M + 1, ROWIM, 0.0, NORMAL, SIDE)
          END IF
          DO 10 J = 1, M + 1
            SIDE(J) = SIDE(J) + ROWRE(J)*REAL(VALUE)
     &                + ROWIM(J)*AIMAG(VALUE)
   10     CONTINUE
   20   CONTINUE
        IF (PASS .EQ. 0) THEN
          CALL DAMPEN(M, PERDEC, NORMAL)
          CALL FACTOR(M + 1, NORMAL)
        END IF
        CALL SOLVE(M + 1, NORMAL, SIDE)
        CALL BLEND(PASS, M, SIDE, LEVEL, G, R)
        IF (PASS .EQ. 0) CALL COPY(M, G, FIRST)
   30 CONTINUE
      TOP = ABS(Y(1))**2*EXP(2.0*LEVEL)
      END

      SUBROUTINE DELAYS(TFIRST, M, PERDEC, DELAY)
C     Delays that are evenly spaced in their logarithm.
C     TFIRST  in   the shortest period, s; > 0
C     M       in   number of delays; >= 1
C     PERDEC  in   how many of them make a decade; >= 1
C     DELAY   out  M rising delays, SQRT(s)
      IMPLICIT NONE
      INTEGER M, PERDEC
      REAL TFIRST, DELAY(*)
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
C     The first delay, times the u of the shortest period.
      REAL START
      PARAMETER (START = 0.25)
      INTEGER J
      REAL DECADE
      DO 10 J = 1, M
        DECADE = REAL(J - 1)/REAL(PERDEC)
        DELAY(J) = START*SQRT(TFIRST/(4.0*PI))*10.0**DECADE
   10 CONTINUE
      END

      SUBROUTINE EQUATE(T, Y, ERR, YFIRST, M, DELAY, G, R,
     &                  ROWRE, ROWIM, VALUE)
C     One datum's complex equation, divided by its error.
C     T       in   period, s; > 0
C     Y       in   Z / SQRT(i omega mu0), SQRT(ohm m); not 0
C     ERR     in   its relative error; > 0
C     YFIRST  in   Y at the shortest period; not 0
C     M       in   number of delays; >= 1
C     DELAY   in   M rising delays, SQRT(s)
C     G       in   the M amplitudes so far
C     R       in   their M reflection coefficients; -1 to 1
C     ROWRE   out  real parts of the equation's M+1 coefficients
C     ROWIM   out  their imaginary parts
C     VALUE   out  its right side: the datum less the multiples of R
      IMPLICIT NONE
      INTEGER M
      REAL T, ERR, DELAY(*), G(*), R(*), ROWRE(*), ROWIM(*)
      COMPLEX Y, YFIRST, VALUE
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
C     The echo from beyond this u DELAY is lost in rounding.
      REAL OPAQUE
      PARAMETER (OPAQUE = 40.0)
      INTEGER J
      REAL U
      COMPLEX COEFF, MODEL
      EXTERNAL REFLY
      U = SQRT(4.0*PI/T)
C     Take the whole model from the datum, and put its primaries back.
      CALL REFLY(M, DELAY, R, U, MODEL)
      VALUE = LOG(Y/(ABS(YFIRST)*MODEL))/ERR
      DO 10 J = 1, M
        COEFF = EXP(MIN(U*DELAY(J), OPAQUE)*(-1.0, -1.0))/ERR
        ROWRE(J) = REAL(COEFF)
        ROWIM(J) = AIMAG(COEFF)
        VALUE = VALUE + G(J)*COEFF
   10 CONTINUE
      ROWRE(M + 1) = 1.0/ERR
      ROWIM(M + 1) = 0.0
      END

      SUBROUTINE DAMPEN(M, PERDEC, NORMAL)
C     Damp the amplitudes, the more the closer their delays lie.
C     M       in      number of delays; >= 1
C     PERDEC  in      how many of them make a decade; >= 1
C     NORMAL  in/out  the packed normal matrix of order M+1
      IMPLICIT NONE
      INTEGER M, PERDEC
      REAL NORMAL(*)
C     The level's damping over an amplitude's: it is all but free.
      REAL LIGHT
      PARAMETER (LIGHT = 1.0E-4)
      INTEGER DIAG, J
      DO 10 J = 1, M
        DIAG = J*(J + 1)/2
        NORMAL(DIAG) = NORMAL(DIAG) + REAL(PERDEC)
   10 CONTINUE
      DIAG = (M + 1)*(M + 2)/2
      NORMAL(DIAG) = NORMAL(DIAG) + LIGHT*REAL(PERDEC)
      END

      SUBROUTINE BLEND(PASS, M, FOUND, LEVEL, G, R)
C     Take the solution of pass 0 as it is, and of a later pass its mean
C     with the values so far.
C     PASS   in      number of the pass; >= 0
C     M      in      number of delays; >= 1
C     FOUND  in      the pass's M+1 unknowns
C     LEVEL  in/out  the level; 0 before pass 0
C     G      in/out  M amplitudes; 0 before pass 0
C     R      out     their M reflection coefficients
      IMPLICIT NONE
      INTEGER PASS, M
      REAL FOUND(*), LEVEL, G(*), R(*)
C     The largest amplitude is a contrast of 3,000 at one delay: only
C     data that no earth fits go beyond it.
      REAL MOST
      PARAMETER (MOST = 4.0)
      INTEGER J
      REAL SHARE
      SHARE = 1.0/REAL(MIN(PASS + 1, 2))
      LEVEL = MAX(-MOST, MIN(MOST, SHARE*(LEVEL + FOUND(M + 1))))
      DO 10 J = 1, M
        G(J) = MAX(-MOST, MIN(MOST, SHARE*(G(J) + FOUND(J))))
        R(J) = -TANH(0.5*G(J))
   10 CONTINUE
      END

C     Least squares by normal equations. A symmetric matrix of order N
C     is packed by rows into N(N+1)/2 numbers: its element (I, J), with
C     J <= I, has the place PACKED(I, J).

      SUBROUTINE ADDROW(N, ROW, VALUE, G, SIDE)
C     Add the equation ROW . X = VALUE to the normal equations.
C     N      in      number of unknowns; >= 1
C     ROW    in      the equation's N coefficients
C     VALUE  in      its right side
C     G      in/out  the packed normal matrix of order N
C     SIDE   in/out  the N right sides of the normal equations
      IMPLICIT NONE
      INTEGER N
      REAL ROW(*), VALUE, G(*), SIDE(*)
      INTEGER I, J, PACKED
      PACKED(I, J) = I*(I - 1)/2 + J
      DO 20 I = 1, N
        SIDE(I) = SIDE(I) + ROW(I)*VALUE
        DO 10 J = 1, I
          G(PACKED(I, J)) = G(PACKED(I, J)) + ROW(I)*ROW(J)
   10   CONTINUE
   20 CONTINUE
      END

      SUBROUTINE FACTOR(N, G)
C     Cholesky's factors without square roots, L D L'.
C     N  in      the order; >= 1
C     G  in/out  a packed positive definite matrix; then D on its
C                diagonal, and L below it
      IMPLICIT NONE
      INTEGER N
      REAL G(*)
      INTEGER I, J, K, PACKED
      REAL LOWER
      PACKED(I, J) = I*(I - 1)/2 + J
      DO 40 I = 1, N
C       Row I of L D, and from it row I of L and of D.
        DO 20 J = 2, I - 1
          DO 10 K = 1, J - 1
            G(PACKED(I, J)) = G(PACKED(I, J))
     &                        - G(PACKED(I, K))*G(PACKED(J, K))
   10     CONTINUE
   20   CONTINUE
        DO 30 J = 1, I - 1
          LOWER = G(PACKED(I, J))/G(PACKED(J, J))
          G(PACKED(I, I)) = G(PACKED(I, I)) - LOWER*G(PACKED(I, J))
          G(PACKED(I, J)) = LOWER
   30   CONTINUE
   40 CONTINUE
      END

      SUBROUTINE SOLVE(N, G, B)
C     Solve by substitution, forwards and then backwards.
C     N  in      the order; >= 1
C     G  in      the packed factors from FACTOR
C     B  in/out  N right sides; then the solution
      IMPLICIT NONE
      INTEGER N
      REAL G(*), B(*)
      INTEGER I, J, PACKED
      PACKED(I, J) = I*(I - 1)/2 + J
      DO 20 I = 2, N
        DO 10 J = 1, I - 1
          B(I) = B(I) - G(PACKED(I, J))*B(J)
   10   CONTINUE
   20 CONTINUE
      DO 40 I = N, 1, -1
        B(I) = B(I)/G(PACKED(I, I))
        DO 30 J = I + 1, N
          B(I) = B(I) - G(PACKED(J, I))*B(J)
   30   CONTINUE
   40 CONTINUE
      END

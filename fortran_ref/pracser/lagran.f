      SUBROUTINE LAGRAN(N, NODE, AT, WEIGHT)
C     Lagrange's polynomials: each node's weight at one position.
C     N       in   number of nodes; >= 1
C     NODE    in   their N positions, m; all different
C     AT      in   the position, m
C     WEIGHT  out  N weights, whose sum is 1
      IMPLICIT NONE
      INTEGER N
      REAL NODE(*), AT, WEIGHT(*)
      INTEGER J, K
      DO 20 K = 1, N
        WEIGHT(K) = 1.0
        DO 10 J = 1, N
          IF (J .NE. K) THEN
            WEIGHT(K) = WEIGHT(K)*(AT - NODE(J))/(NODE(K) - NODE(J))
          END IF
   10   CONTINUE
   20 CONTINUE
      END

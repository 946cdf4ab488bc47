      SUBROUTINE CLEAR(N, X)
C     Fill an array with zeros.
C     N  in   its length; >= 0
C     X  out  N zeros
      IMPLICIT NONE
      INTEGER N
      REAL X(*)
      INTEGER K
      DO 10 K = 1, N
        X(K) = 0.0
   10 CONTINUE
      END

      SUBROUTINE COPY(N, FROM, TO)
C     Copy an array.
C     N     in   its length; >= 0
C     FROM  in   N values
C     TO    out  the same N values
      IMPLICIT NONE
      INTEGER N
      REAL FROM(*), TO(*)
      INTEGER K
      DO 10 K = 1, N
        TO(K) = FROM(K)
   10 CONTINUE
      END

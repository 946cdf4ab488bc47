      SUBROUTINE THEORY(N, R, C)
C     The exact series, by the polynomials of eqs. 3-5 to 3-7.
C     N  in   number of cells; 1 to 200
C     R  in   the reflection coefficient at the base of each; -1 to 1
C     C  out  N terms: primaries and multiples
      IMPLICIT NONE
      INTEGER N
      REAL R(*), C(*)
C     The most cells.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER I, J
      REAL DEN(0:MAXTRM), NUM(0:MAXTRM)
      REAL REVDEN(0:MAXTRM), REVNUM(0:MAXTRM)
C     y = NUM / DEN. Each cell adds to both a part of their reverse.
      NUM(0) = 1.0
      DEN(0) = 1.0
      DO 30 I = 1, N
        NUM(I) = 0.0
        DEN(I) = 0.0
        DO 10 J = 0, I
          REVNUM(J) = NUM(I - J)
          REVDEN(J) = DEN(I - J)
   10   CONTINUE
        DO 20 J = 0, I
          NUM(J) = NUM(J) - R(I)*REVNUM(J)
          DEN(J) = DEN(J) + R(I)*REVDEN(J)
   20   CONTINUE
   30 CONTINUE
C     y - 1 by long division.
      DO 50 J = 1, N
        C(J) = NUM(J) - DEN(J)
        DO 40 I = 1, J - 1
          C(J) = C(J) - DEN(I)*C(J - I)
   40   CONTINUE
   50 CONTINUE
      END

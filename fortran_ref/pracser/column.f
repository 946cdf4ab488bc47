C     Operations on the columns of a matrix.

      REAL FUNCTION DOT(M, A, I, J)
C     The product of two columns.
C     M     in  number of rows; >= 1
C     A     in  the matrix
C     I, J  in  the two columns, which may be the same
      IMPLICIT NONE
      INTEGER M, I, J
      REAL A(M, *)
      INTEGER K
      DOT = 0.0
      DO 10 K = 1, M
        DOT = DOT + A(K, I)*A(K, J)
   10 CONTINUE
      END

      SUBROUTINE TURN(M, A, I, J, COSINE, SINE)
C     Rotate two columns.
C     M       in      number of rows; >= 1
C     A       in/out  the matrix
C     I, J    in      two different columns
C     COSINE  in      of the angle
C     SINE    in      of the angle
      IMPLICIT NONE
      INTEGER M, I, J
      REAL A(M, *), COSINE, SINE
      INTEGER K
      REAL OLD
      DO 10 K = 1, M
        OLD = A(K, I)
        A(K, I) = COSINE*OLD - SINE*A(K, J)
        A(K, J) = SINE*OLD + COSINE*A(K, J)
   10 CONTINUE
      END

      SUBROUTINE DROP(M, A, J)
C     Fill one column with zeros.
C     M  in      number of rows; >= 1
C     A  in/out  the matrix
C     J  in      the column
      IMPLICIT NONE
      INTEGER M, J
      REAL A(M, *)
      EXTERNAL CLEAR
      CALL CLEAR(M, A(1, J))
      END

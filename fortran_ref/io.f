C     What every driver uses to read, print and stop. A driver reads
C     one number a line, and prints each result as NAME= value.

      SUBROUTINE GET(N, X)
C     N  in   how many numbers to read; >= 0
C     X  out  the numbers
      IMPLICIT NONE
      INTEGER N, K, STATUS
      REAL X(*)
      EXTERNAL CHECK
      DO 10 K = 1, N
        READ (*, *, IOSTAT=STATUS) X(K)
        CALL CHECK('READING A NUMBER', STATUS)
   10 CONTINUE
      END

      SUBROUTINE GETINT(NAME, LOW, HIGH, N)
C     NAME       in   what the number means, for the message
C     LOW, HIGH  in   its range; the program stops outside it
C     N          out  the whole number that was read
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER LOW, HIGH, N, STATUS
      EXTERNAL CHECK
      READ (*, *, IOSTAT=STATUS) N
      CALL CHECK(NAME, STATUS)
      IF (N .LT. LOW .OR. N .GT. HIGH) THEN
        WRITE (*, 10) NAME, LOW, HIGH
        STOP 1
      END IF
   10 FORMAT (' ERROR: ', A, ' MUST LIE BETWEEN', I8, ' AND', I8)
      END

      SUBROUTINE PUT(NAME, N, X)
C     NAME  in  the result's name, in capitals
C     N     in  how many values to print under it; >= 0
C     X     in  the values
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER N, K
      REAL X(*)
      DO 10 K = 1, N
        WRITE (*, 20) NAME, X(K)
   10 CONTINUE
   20 FORMAT (1X, A, '=', 1P, E25.16E3)
      END

      SUBROUTINE PUT1(NAME, X)
C     PUT for one value.
      IMPLICIT NONE
      CHARACTER*(*) NAME
      REAL X, ONE(1)
      EXTERNAL PUT
      ONE(1) = X
      CALL PUT(NAME, 1, ONE)
      END

      SUBROUTINE PUTINT(NAME, N)
C     PUT for one whole number.
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER N
      WRITE (*, 10) NAME, N
   10 FORMAT (1X, A, '=', I10)
      END

      SUBROUTINE CHECK(NAME, INFO)
C     NAME  in  the routine or the step that returned INFO
C     INFO  in  the program stops with a message unless this is 0
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER INFO
      IF (INFO .EQ. 0) RETURN
      WRITE (*, 10) NAME, INFO
      STOP 1
   10 FORMAT (' ERROR: ', A, ' FAILED WITH STATUS', I6)
      END

      SUBROUTINE GETY(T, Y)
C     Read one datum: a period or frequency, rho_a and the phase.
C     T  out  the first of these
C     Y  out  the other two, as DATUM gives them
      IMPLICIT NONE
      REAL T, X(3)
      COMPLEX Y
      INTEGER INFO
      EXTERNAL CHECK, DATUM, GET
      CALL GET(3, X)
      T = X(1)
      CALL DATUM(X(2), X(3), Y, INFO)
      CALL CHECK('DATUM', INFO)
      END

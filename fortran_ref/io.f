C     What every driver uses to read, print and stop. A driver reads
C     one number a line, and prints each result as NAME= value.

      SUBROUTINE GET1(X)
C     Read one number; the program stops if there is none.
C     X  out  the number
      IMPLICIT NONE
      REAL X
      INTEGER STATUS
      EXTERNAL CHECK
      READ (*, *, IOSTAT=STATUS) X
      CALL CHECK('READING A NUMBER', STATUS)
      END

      SUBROUTINE GET(N, X)
C     Read an array.
C     N  in   how many numbers to read; >= 0
C     X  out  the N numbers
      IMPLICIT NONE
      INTEGER N
      REAL X(*)
      INTEGER K
      EXTERNAL GET1
      DO 10 K = 1, N
        CALL GET1(X(K))
   10 CONTINUE
      END

      SUBROUTINE GETINT(NAME, LOW, HIGH, N)
C     Read a whole number; the program stops if it is out of range.
C     NAME  in   what the number means, for the message
C     LOW   in   the least value allowed
C     HIGH  in   the greatest
C     N     out  the number; LOW to HIGH
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER LOW, HIGH, N
      INTEGER STATUS
      EXTERNAL CHECK
      READ (*, *, IOSTAT=STATUS) N
      CALL CHECK(NAME, STATUS)
      IF (N .LT. LOW .OR. N .GT. HIGH) THEN
        WRITE (*, 10) NAME, LOW, HIGH
        STOP 1
      END IF
   10 FORMAT (' ERROR: ', A, ' MUST LIE BETWEEN', I8, ' AND', I8)
      END

      SUBROUTINE GETY(Y)
C     Read rho_a (ohm m; > 0) and the phase (degrees) of one datum.
C     Y  out  Z / SQRT(i omega mu0), SQRT(ohm m)
      IMPLICIT NONE
      COMPLEX Y
      INTEGER INFO
      REAL PHASE, RHOA
      EXTERNAL CHECK, DATUM, GET1
      CALL GET1(RHOA)
      CALL GET1(PHASE)
      CALL DATUM(RHOA, PHASE, Y, INFO)
      CALL CHECK('DATUM', INFO)
      END

      SUBROUTINE GETCRV(N, T, Y)
C     Read a sounding curve: each period with its rho_a and phase.
C     N  in   number of periods; >= 0
C     T  out  N periods, s
C     Y  out  N values of Z / SQRT(i omega mu0), SQRT(ohm m)
      IMPLICIT NONE
      INTEGER N
      REAL T(*)
      COMPLEX Y(*)
      INTEGER K
      EXTERNAL GET1, GETY
      DO 10 K = 1, N
        CALL GET1(T(K))
        CALL GETY(Y(K))
   10 CONTINUE
      END

      SUBROUTINE PUT1(NAME, X)
C     Print one value.
C     NAME  in  the result's name, in capitals
C     X     in  the value
      IMPLICIT NONE
      CHARACTER*(*) NAME
      REAL X
      WRITE (*, 10) NAME, X
   10 FORMAT (1X, A, '=', 1P, E25.16E3)
      END

      SUBROUTINE PUT(NAME, N, X)
C     Print an array, each value under the same name.
C     NAME  in  the result's name, in capitals
C     N     in  how many values to print; >= 0
C     X     in  the N values
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER N
      REAL X(*)
      INTEGER K
      EXTERNAL PUT1
      DO 10 K = 1, N
        CALL PUT1(NAME, X(K))
   10 CONTINUE
      END

      SUBROUTINE PUTINT(NAME, N)
C     Print one whole number.
C     NAME  in  the result's name, in capitals
C     N     in  the number
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER N
      WRITE (*, 10) NAME, N
   10 FORMAT (1X, A, '=', I10)
      END

      SUBROUTINE CHECK(NAME, INFO)
C     Stop with a message if a step has failed.
C     NAME  in  the routine or the step that returned INFO
C     INFO  in  0 if it succeeded
      IMPLICIT NONE
      CHARACTER*(*) NAME
      INTEGER INFO
      IF (INFO .NE. 0) THEN
        WRITE (*, 10) NAME, INFO
        STOP 1
      END IF
   10 FORMAT (' ERROR: ', A, ' FAILED WITH STATUS', I6)
      END

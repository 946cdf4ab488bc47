      SUBROUTINE PROBE(X)
C     Shows whether the redirection works: the Cyber's truncating
C     subtraction takes a whole 2**(-47) from 1, however small X is.
      IMPLICIT NONE
      REAL X
      X = (1.0 - (1.0 - X))*2.0**47
      END

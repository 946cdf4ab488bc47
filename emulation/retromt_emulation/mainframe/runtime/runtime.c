/* What a translated program calls in place of every operation. interface.F90 declares it for Fortran.
 *
 * Values travel as binary128, which holds each number of either machine exactly. It is one unit of
 * compilation, so that the machine's arithmetic is inlined: MACHINE names the file that holds it.
 */
#define _GNU_SOURCE
#include <complex.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"
#include "number.h"
#include "exact.h"
#include "machine.h"
#include MACHINE

#include "real.h"
#include "pairs.h"
#include "whole.h"
#include "storage.h"

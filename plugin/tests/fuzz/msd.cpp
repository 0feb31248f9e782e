// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/exercise.h"
#include "tests/support/samples.h"

/// The input is eCall's data set.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    sipgeo::test::exercise(sipgeo::test::invite_with_block("eCall.MSD", {data, size}));
    return 0;
}

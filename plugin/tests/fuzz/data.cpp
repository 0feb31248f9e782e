// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/exercise.h"
#include "tests/support/samples.h"

/// The input is a block of additional data.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    sipgeo::test::exercise(sipgeo::test::invite_with_block("ProviderInfo", {data, size}));
    return 0;
}

// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/exercise.h"

/// The input is a whole SIP or HTTP message.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    sipgeo::test::exercise({data, size});
    return 0;
}

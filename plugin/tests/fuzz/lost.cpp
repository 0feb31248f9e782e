// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/exercise.h"
#include "tests/support/samples.h"

/// The input is a LoST message or a HELD request.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    for (const char* type : {"application/lost+xml", "text/xml"})
        sipgeo::test::exercise(sipgeo::test::post(type, {data, size}));
    return 0;
}

// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/xml_readers.h"

/// The input is XML, on which the two readers have to agree.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    sipgeo::test::is_read_as_plain({data, size});
    return 0;
}

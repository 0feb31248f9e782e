// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/text.h"
#include "tests/support/exercise.h"
#include "tests/support/samples.h"

/// The input is a body with its headers.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    const sipgeo::Bytes input(data, size);
    const size_t blank = std::min(input.find("\r\n\r\n"), size);
    const std::string headers = sipgeo::concat(
        "Geolocation: <cid:loc@example.com>, <cid:second@example.com>\r\n", input.substr(0, blank), "\r\n");
    sipgeo::test::exercise(sipgeo::test::invite(headers, input.substr(std::min(blank + 4, size))));
    return 0;
}

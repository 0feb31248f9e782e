// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/inflate.h"

#include "base/glib_ptr.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <new>

namespace sipgeo::mime {
namespace {

bool starts_gzip(Bytes data) {
    return data.starts_with("\x1f\x8b");
}

bool starts_zlib(Bytes data) {
    return data.size() >= 2 && static_cast<uint8_t>(data[0]) % 16 == Z_DEFLATED &&
           (static_cast<uint8_t>(data[0]) * 256 + static_cast<uint8_t>(data[1])) % 31 == 0;
}

/// How zlib is told the format. Senders mix up the labels, so the data decides.
int window_bits(Bytes data) {
    constexpr int kGzipFlag = 16;
    return starts_gzip(data) ? MAX_WBITS + kGzipFlag : starts_zlib(data) ? MAX_WBITS : -MAX_WBITS;
}

} // namespace

Decoded inflate(Bytes compressed, size_t limit) {
    z_stream stream{};
    stream.next_in = reinterpret_cast<const Bytef*>(compressed.data());
    stream.avail_in = static_cast<uInt>(compressed.size());
    if (inflateInit2(&stream, window_bits(compressed)) != Z_OK)
        throw std::bad_alloc();
    const Owned<z_stream, inflateEnd> cleanup(&stream);

    std::string data;
    std::array<Bytef, 16384> block{};
    int status = Z_OK;
    while (status == Z_OK && data.size() <= limit) {
        stream.next_out = block.data();
        stream.avail_out = static_cast<uInt>(std::min(block.size(), limit + 1 - data.size()));
        status = ::inflate(&stream, Z_NO_FLUSH);
        data.append(block.data(), stream.next_out);
        // A gzip file may have several members.
        if (status == Z_STREAM_END && starts_gzip(compressed) &&
            starts_gzip(compressed.substr(compressed.size() - stream.avail_in)))
            status = inflateReset(&stream);
    }
    const Decoding outcome = data.size() > limit      ? Decoding::TooLarge
                             : status == Z_STREAM_END ? Decoding::Whole
                             : status == Z_BUF_ERROR  ? Decoding::EndedEarly
                                                      : Decoding::Corrupt;
    return {std::move(data), outcome};
}

} // namespace sipgeo::mime

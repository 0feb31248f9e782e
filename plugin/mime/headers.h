// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/text.h"

#include <cstdint>
#include <vector>

namespace sipgeo::mime {

struct HeaderName {
    Bytes full;
    /// SIP's one-letter form, where there is one (RFC 3261 §7.3.3).
    Bytes compact{};
};

struct Header {
    Bytes name;
    /// The name, the value and any folded lines.
    Bytes line;
    /// Trimmed. Folding is left in, since every reader takes CR and LF as white space.
    Bytes value;
    /// The bytes ended inside this header, so the value may lack its end.
    bool cut = false;
};

/// The headers of a SIP message, an HTTP message or a MIME part, in order.
class Headers {
public:
    /// Ignores a line that has no colon.
    void add(Bytes line, bool cut = false);

    [[nodiscard]] const Header* first(const HeaderName& name) const {
        return may_have(name) ? find(name) : nullptr;
    }
    [[nodiscard]] std::vector<const Header*> all(const HeaderName& name) const {
        return may_have(name) ? find_all(name) : std::vector<const Header*>();
    }
    [[nodiscard]] bool has(const HeaderName& name) const { return first(name) != nullptr; }
    /// The first value; empty where the header is absent or cut.
    [[nodiscard]] Bytes value(const HeaderName& name) const;
    /// The items of a header that is a list, over all its lines but one that is cut.
    [[nodiscard]] std::vector<Bytes> items(const HeaderName& name) const;

private:
    static uint64_t size_bit(Bytes name) { return uint64_t{1} << (name.size() % 64); }
    [[nodiscard]] bool may_have(const HeaderName& name) const {
        return (name_sizes_ & (size_bit(name.full) | size_bit(name.compact))) != 0;
    }
    [[nodiscard]] const Header* find(const HeaderName& name) const;
    [[nodiscard]] std::vector<const Header*> find_all(const HeaderName& name) const;

    std::vector<Header> list_;
    /// A bit for the length of each name. Most headers that are looked for are absent.
    uint64_t name_sizes_ = 0;
};

/// Takes headers off `rest`, up to and including the blank line. False if the bytes ended first.
bool take_headers(Bytes& rest, Headers& headers);
/// The same, passing over each whole header whose first character is `skipped`.
bool take_headers(Bytes& rest, Headers& headers, const CharSet& skipped);

} // namespace sipgeo::mime

/// The headers that describe a body. SIP and HTTP each add their own.
namespace sipgeo::header {

inline constexpr mime::HeaderName kContentDisposition{"Content-Disposition"};
inline constexpr mime::HeaderName kContentEncoding{"Content-Encoding", "e"};
inline constexpr mime::HeaderName kContentId{"Content-ID"};
inline constexpr mime::HeaderName kContentLength{"Content-Length", "l"};
inline constexpr mime::HeaderName kContentTransferEncoding{"Content-Transfer-Encoding"};
inline constexpr mime::HeaderName kContentType{"Content-Type", "c"};
inline constexpr mime::HeaderName kTransferEncoding{"Transfer-Encoding"};

} // namespace sipgeo::header

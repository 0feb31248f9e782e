// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <optional>
#include <string>
#include <vector>

/// The list and parameter grammar that RFC 3261's headers share.
namespace sipgeo::mime {

bool is_token(Bytes text);

/// Splits at `separator`, except inside quotes or angle brackets. Items are trimmed, and may be empty.
class ListReader {
public:
    ListReader(Bytes text, char separator);
    std::optional<Bytes> next();

private:
    size_t find_separator();

    Bytes rest_;
    char separator_;
    bool has_quotes_;
    bool ended_ = false;
};

std::vector<Bytes> split_list(Bytes text, char separator);

bool is_quoted(Bytes text);

/// The inside of a quoted string, as it lies in the packet; anything else as it is.
Bytes strip_quotes(Bytes text);

/// The text that a token or a quoted string stands for.
std::string unquote(Bytes text);

struct Param {
    Bytes bytes;
    Bytes name;
    /// With its quotes. Empty for a flag.
    Bytes value;

    explicit Param(Bytes text);
    /// Whether it is RFC 3261's generic-param.
    [[nodiscard]] bool well_formed() const;
    /// `name` or `name=value`.
    [[nodiscard]] std::string text() const;
};

/// `head *(";" param)`
struct Parameterised {
    Bytes head;
    std::vector<Param> params;

    explicit Parameterised(Bytes text);
    [[nodiscard]] const Param* find(Bytes name) const;
    /// Without its quotes; empty where absent.
    [[nodiscard]] Bytes value(Bytes name) const;
};

} // namespace sipgeo::mime

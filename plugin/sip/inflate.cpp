// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/inflate.h"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace sipgeo::sip {
namespace {

/// Ends the work from any depth; inflate() catches it.
struct Stop {
    Decoding outcome;
};

void require(bool condition, Decoding otherwise = Decoding::Corrupt) {
    if (!condition)
        throw Stop{otherwise};
}

class BitReader {
public:
    explicit BitReader(Bytes bytes) : bytes_(bytes) {}

    /// The first bit read is the lowest.
    uint32_t take(unsigned count) {
        require(position_ + count <= bytes_.size() * 8, Decoding::EndedEarly);
        uint32_t value = 0;
        for (unsigned i = 0; i < count; ++i, ++position_)
            value |=
                ((static_cast<uint32_t>(static_cast<uint8_t>(bytes_[position_ / 8])) >> (position_ % 8)) & 1U)
                << i;
        return value;
    }

    void align() { position_ = (position_ + 7) / 8 * 8; }
    [[nodiscard]] Bytes rest() const { return bytes_.substr(position_ / 8); }

private:
    Bytes bytes_;
    size_t position_ = 0;
};

/// A canonical prefix code, given by the length of each symbol's code word.
class PrefixCode {
public:
    explicit PrefixCode(std::span<const uint8_t> lengths) {
        for (size_t symbol = 0; symbol < lengths.size(); ++symbol)
            if (lengths[symbol] != 0)
                by_length_.at(lengths[symbol] - 1U).push_back(static_cast<uint16_t>(symbol));
    }

    unsigned read(BitReader& bits) const {
        // The word's rank among those of its length: the shorter ones have taken the first places.
        size_t rank = 0;
        for (const std::vector<uint16_t>& symbols : by_length_) {
            rank = rank * 2 + bits.take(1);
            if (rank < symbols.size())
                return symbols[rank];
            rank -= symbols.size();
        }
        throw Stop{Decoding::Corrupt};
    }

private:
    std::array<std::vector<uint16_t>, 15> by_length_;
};

struct Codes {
    PrefixCode literals;
    PrefixCode distances;
};

const Codes& fixed_codes() {
    static const Codes codes = [] {
        std::vector<uint8_t> literals(144, 8);
        literals.resize(256, 9);
        literals.resize(280, 7);
        literals.resize(288, 8);
        return Codes{PrefixCode(literals), PrefixCode(std::vector<uint8_t>(30, 5))};
    }();
    return codes;
}

Codes read_codes(BitReader& bits) {
    static constexpr std::array<uint8_t, 19> kOrder{16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    const size_t literals = bits.take(5) + 257;
    const size_t total = literals + bits.take(5) + 1;
    std::array<uint8_t, kOrder.size()> length_lengths{};
    for (const uint8_t symbol : std::span(kOrder).first(bits.take(4) + 4))
        length_lengths.at(symbol) = static_cast<uint8_t>(bits.take(3));

    const PrefixCode length_code(length_lengths);
    std::vector<uint8_t> lengths;
    while (lengths.size() < total) {
        const unsigned symbol = length_code.read(bits);
        if (symbol < 16) {
            lengths.push_back(static_cast<uint8_t>(symbol));
        } else if (symbol == 16) {
            require(!lengths.empty());
            lengths.resize(lengths.size() + 3 + bits.take(2), uint8_t{lengths.back()});
        } else {
            lengths.resize(lengths.size() + (symbol == 17 ? 3 + bits.take(3) : 11 + bits.take(7)), 0);
        }
    }
    require(lengths.size() == total);
    return {PrefixCode(std::span(lengths).first(literals)), PrefixCode(std::span(lengths).subspan(literals))};
}

/// Lengths and distances are coded like floating-point numbers: each `group` symbols add one extra bit.
size_t read_magnitude(BitReader& bits, unsigned symbol, unsigned group) {
    if (symbol < group)
        return symbol;
    const unsigned extra = symbol / group - 1;
    return (size_t{group + symbol % group} << extra) + bits.take(extra);
}

void expand_block(BitReader& bits, const Codes& codes, std::string& out, size_t limit) {
    constexpr unsigned kEndOfBlock = 256;
    constexpr unsigned kLongestMatch = 285;
    for (unsigned symbol = 0; (symbol = codes.literals.read(bits)) != kEndOfBlock;) {
        if (symbol < kEndOfBlock) {
            out += static_cast<char>(symbol);
        } else {
            require(symbol <= kLongestMatch);
            size_t length = symbol == kLongestMatch ? 258 : 3 + read_magnitude(bits, symbol - 257, 4);
            const size_t distance = 1 + read_magnitude(bits, codes.distances.read(bits), 2);
            require(distance <= out.size());
            for (; length > 0; --length)
                out += out[out.size() - distance];
        }
        require(out.size() <= limit, Decoding::TooLarge);
    }
}

void read_blocks(BitReader& bits, std::string& out, size_t limit) {
    for (bool last = false; !last;) {
        last = bits.take(1) == 1;
        const uint32_t type = bits.take(2);
        require(type != 3);
        if (type != 0) {
            expand_block(bits, type == 1 ? fixed_codes() : read_codes(bits), out, limit);
            continue;
        }
        bits.align();
        uint32_t length = bits.take(16);
        require((length ^ bits.take(16)) == 0xffffU);
        require(out.size() + length <= limit, Decoding::TooLarge);
        for (; length > 0; --length)
            out += static_cast<char>(bits.take(8));
    }
    bits.align();
}

uint32_t crc32(Bytes data) {
    uint32_t crc = ~0U;
    for (const char c : data) {
        crc ^= static_cast<uint8_t>(c);
        for (int bit = 0; bit < 8; ++bit)
            crc = (crc >> 1U) ^ ((crc & 1U) * 0xedb88320U);
    }
    return ~crc;
}

void read_gzip_member(BitReader& bits, std::string& out, size_t limit) {
    constexpr uint32_t kHeaderCrc = 2;
    constexpr uint32_t kExtra = 4;
    constexpr uint32_t kName = 8;
    constexpr uint32_t kComment = 16;
    const auto skip = [&bits](uint32_t bytes) {
        for (; bytes > 0; --bytes)
            bits.take(8);
    };
    require(bits.take(24) == 0x088b1fU);
    const uint32_t flags = bits.take(8);
    skip(6);
    skip((flags & kExtra) != 0 ? bits.take(16) : 0);
    for (const uint32_t string : {kName, kComment})
        while ((flags & string) != 0 && bits.take(8) != 0) {
        }
    skip((flags & kHeaderCrc) != 0 ? 2 : 0);

    const size_t start = out.size();
    read_blocks(bits, out, limit);
    require(bits.take(32) == crc32(Bytes(out).substr(start)));
    require(bits.take(32) == out.size() - start);
}

void read_zlib(BitReader& bits, std::string& out, size_t limit) {
    constexpr uint32_t kModulus = 65521;
    bits.take(16);
    read_blocks(bits, out, limit);
    uint32_t low = 1;
    uint32_t high = 0;
    for (const char c : out) {
        low = (low + static_cast<uint8_t>(c)) % kModulus;
        high = (high + low) % kModulus;
    }
    for (const uint32_t byte : {high / 256, high % 256, low / 256, low % 256})
        require(bits.take(8) == byte);
}

bool starts_gzip(Bytes data) {
    return data.starts_with("\x1f\x8b");
}

bool starts_zlib(Bytes data) {
    return data.size() >= 2 && static_cast<uint8_t>(data[0]) % 16 == 8 &&
           (static_cast<uint8_t>(data[0]) * 256 + static_cast<uint8_t>(data[1])) % 31 == 0;
}

} // namespace

Decoded inflate(Bytes compressed, size_t limit) {
    Decoded result;
    BitReader bits(compressed);
    try {
        if (starts_zlib(compressed))
            read_zlib(bits, result.data, limit);
        else if (!starts_gzip(compressed))
            read_blocks(bits, result.data, limit);
        else
            while (starts_gzip(bits.rest()))
                read_gzip_member(bits, result.data, limit);
    } catch (const Stop& stop) {
        result.outcome = stop.outcome;
    }
    return result;
}

} // namespace sipgeo::sip

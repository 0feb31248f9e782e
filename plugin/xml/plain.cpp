// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/plain.h"

#include "base/limits.h"
#include "base/text.h"

#include <glib.h>

namespace sipgeo::xml {
namespace {

/// Below every limit of libxml2's, the lowest of which is on a name.
constexpr size_t kLongestPlainDocument = 50'000;
/// Of a tag's attributes, and of the namespaces in scope. Both are searched one by one.
constexpr size_t kMostPlainNames = 32;

constexpr CharSet kNameStart = CharSet::of([](char c) { return is_letter(c) || c == '_'; });
constexpr CharSet kNameRest = CharSet::of([](char c) { return is_alnum(c) || contains("._-", c); });
/// Without what starts markup, a reference, or the end of CDATA.
constexpr CharSet kPlainText = CharSet::of(
    [](char c) { return (is_space(c) || static_cast<unsigned char>(c) >= ' ') && !contains("<&]", c); });

/// Two of the characters that start with those bytes, U+FFFE and U+FFFF, are not XML.
bool is_plain_utf8(Bytes text) {
    return is_plain(text, 0) ||
           (g_utf8_validate_len(text.data(), text.size(), nullptr) != FALSE && !contains(text, "\xef\xbf"));
}

/// libxml2 ignores a declaration of the names that XML reserves, and replaces white space in a URI.
bool is_plain_binding(Bytes prefix, Bytes uri) {
    return !prefix.starts_with("xml") && !uri.empty() && is_plain(uri, '!') &&
           uri != "http://www.w3.org/XML/1998/namespace" && uri != "http://www.w3.org/2000/xmlns/";
}

class PlainReader {
public:
    PlainReader(Bytes text, Tree& tree) : rest_(text), tree_(tree) {}

    bool run() {
        if (rest_.starts_with("<?") ? !read_declaration() : !rest_.starts_with('<'))
            return false;
        skip_space();
        if (!read_start_tag())
            return false;
        while (tree_.depth() > 0)
            if (!read_text() || !(rest_.starts_with("</") ? read_end_tag() : read_start_tag()))
                return false;
        tree_.finish();
        return trim_start(rest_).empty();
    }

private:
    struct Name {
        Bytes prefix;
        /// Empty if there was no name.
        Bytes local;
    };

    struct Binding {
        Bytes prefix;
        const Namespace* ns;
        /// That of the parent of the element that declares it.
        size_t depth;
    };

    bool skip(char mark) {
        const bool found = rest_.starts_with(mark);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    bool skip(Bytes word) {
        const bool found = rest_.starts_with(word);
        rest_.remove_prefix(found ? word.size() : 0);
        return found;
    }

    bool skip_space() { return !take(is_space).empty(); }

    template <class Test>
    Bytes take(const Test& test) {
        const Bytes taken = leading(rest_, test);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    Bytes take_word() { return !rest_.empty() && kNameStart(rest_.front()) ? take(kNameRest) : Bytes(); }

    Name take_name() {
        const Bytes first = take_word();
        return !first.empty() && skip(':') ? Name{first, take_word()} : Name{{}, first};
    }

    /// What follows an attribute's name.
    std::optional<Bytes> take_value() {
        skip_space();
        if (!skip('='))
            return std::nullopt;
        skip_space();
        const char mark = rest_.starts_with('"') ? '"' : '\'';
        if (!skip(mark))
            return std::nullopt;
        const Bytes value = take([mark](char c) { return c != mark && kPlainText(c); });
        return skip(mark) ? std::optional(value) : std::nullopt;
    }

    bool read_declaration() {
        if (!skip("<?xml version") || take_value() != "1.0")
            return false;
        if (skip(" encoding") && !iequals(take_value().value_or(""), "UTF-8"))
            return false;
        if (skip(" standalone"))
            if (const std::optional<Bytes> answer = take_value(); answer != "yes" && answer != "no")
                return false;
        skip_space();
        return skip("?>");
    }

    bool read_start_tag() {
        const Bytes start = rest_;
        const Name name = skip('<') ? take_name() : Name();
        if (name.local.empty() || tree_.depth() == limits::kXmlDepth || !read_attributes())
            return false;
        const bool is_empty = skip('/');
        const Namespace* ns = namespace_of(name.prefix);
        if (!skip('>') || ns == nullptr)
            return false;
        tree_.open(before(start, rest_), name.local, ns);
        if (is_empty)
            close(rest_.substr(0, 0));
        return true;
    }

    bool read_attributes() {
        attributes_.clear();
        while (skip_space() && !rest_.starts_with('/') && !rest_.starts_with('>')) {
            const Name name = take_name();
            const std::optional<Bytes> value = take_value();
            // Two prefixes may stand for one namespace, so the local name has to be new.
            if (name.local.empty() || !value || attributes_.size() == kMostPlainNames ||
                std::ranges::count(attributes_, name.local) > 0)
                return false;
            attributes_.push_back(name.local);
            const bool is_default = name.prefix.empty() && name.local == "xmlns";
            if ((is_default || name.prefix == "xmlns") && !declare(is_default ? Bytes() : name.local, *value))
                return false;
        }
        return true;
    }

    bool declare(Bytes prefix, Bytes uri) {
        if (bindings_.size() == kMostPlainNames || !is_plain_binding(prefix, uri))
            return false;
        bindings_.push_back({prefix, tree_.add_namespace(uri), tree_.depth()});
        return true;
    }

    /// Null for a prefix that is not declared.
    [[nodiscard]] const Namespace* namespace_of(Bytes prefix) const {
        for (auto binding = bindings_.rbegin(); binding != bindings_.rend(); ++binding)
            if (binding->prefix == prefix)
                return binding->ns;
        return prefix.empty() ? tree_.no_namespace() : nullptr;
    }

    /// XML reads CRLF as LF.
    bool read_text() {
        do
            tree_.add_text(take([](char c) { return c != '\r' && kPlainText(c); }));
        while (rest_.starts_with("\r\n") && skip('\r'));
        return rest_.starts_with('<');
    }

    bool read_end_tag() {
        const Bytes start = rest_;
        const Element& element = tree_.current();
        if (!skip("</") || !skip(through(element.start_tag.substr(1), element.name)))
            return false;
        skip_space();
        if (!skip('>'))
            return false;
        close(before(start, rest_));
        return true;
    }

    void close(Bytes end_tag) {
        tree_.close(end_tag, End::Closed);
        while (!bindings_.empty() && bindings_.back().depth == tree_.depth())
            bindings_.pop_back();
    }

    Bytes rest_;
    Tree& tree_;
    std::vector<Binding> bindings_ = reserved<Binding>(kMostPlainNames);
    /// The local names in the tag that is being read.
    std::vector<Bytes> attributes_ = reserved<Bytes>(kMostPlainNames);
};

} // namespace

bool parse_plain(Bytes text, Tree& tree) {
    return text.size() < kLongestPlainDocument && is_plain_utf8(text) && PlainReader(text, tree).run();
}

} // namespace sipgeo::xml

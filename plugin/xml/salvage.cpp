// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/salvage.h"

#include "base/limits.h"
#include "base/text.h"
#include "xml/markup.h"

#include <unordered_map>
#include <utility>

namespace sipgeo::xml {
namespace {

class Salvager {
public:
    Salvager(Bytes text, Tree& tree) : rest_(text), tree_(tree) {}

    std::optional<Bytes> run() {
        while (!rest_.empty())
            read_next();
        while (tree_.depth() > 0)
            close(rest_, End::Cut);
        tree_.finish();
        return too_deep_;
    }

private:
    void read_next() {
        if (take_between(rest_, "<!--", "-->") || take_between(rest_, "<?", ">"))
            return;
        if (const std::optional<Bytes> data = take_between(rest_, "<![CDATA[", "]]>"))
            return add_text(*data);
        if (rest_.starts_with("<!"))
            return skip_declaration();
        if (rest_.starts_with("</"))
            return read_end_tag();
        if (rest_.size() > 1 && rest_[0] == '<' &&
            (is_letter(rest_[1]) || rest_[1] == '_' || static_cast<unsigned char>(rest_[1]) >= 0x80))
            return read_start_tag();
        const Bytes text = rest_.substr(0, rest_.find('<', 1));
        rest_.remove_prefix(text.size());
        add_text(resolve_references(text));
    }

    void add_text(Bytes text) {
        if (skipped_depth_ == 0)
            tree_.add_text(text);
    }

    /// Quoted text is passed over whole: markup in an entity's value is not part of the document.
    void skip_declaration() {
        rest_.remove_prefix(2);
        while (!rest_.empty() && !contains("<>", rest_.front()))
            if (!take_between(rest_, "\"", "\"") && !take_between(rest_, "'", "'"))
                rest_.remove_prefix(1);
        // Inside an element it leaves a mark, so that the text on its two sides cannot join into a number.
        if (tree_.depth() > 0)
            add_text("<!");
    }

    void read_start_tag() {
        StartTag tag(rest_);
        const bool skipped = skipped_depth_ > 0 || tree_.depth() == limits::kXmlDepth;
        if (!skipped)
            declared_.emplace_back();
        while (const std::optional<RawAttribute> attribute = tag.next_attribute()) {
            if (skipped || until(attribute->name, ":") != "xmlns")
                continue;
            auto& bindings = prefixes_[past(attribute->name, ':')];
            bindings.push_back(tree_.add_namespace(resolve_references(attribute->value)));
            declared_.back().push_back(&bindings);
        }
        const Bytes bytes = tag.bytes();
        rest_.remove_prefix(bytes.size());
        // A tag that the end of the text cuts off may lack half of its name or of an attribute.
        if (rest_.empty() && !bytes.ends_with('>')) {
            if (!skipped)
                undeclare();
            return;
        }
        if (skipped) {
            too_deep_ = too_deep_.value_or(bytes);
            add_text("<");
            skipped_depth_ += bytes.ends_with("/>") ? 0 : 1;
            return;
        }
        tree_.open(bytes, local_name(tag.name()), namespace_of(tag.name()));
        if (bytes.ends_with("/>"))
            close(rest_.substr(0, 0), End::Closed);
    }

    void read_end_tag() {
        const Bytes name =
            leading(rest_.substr(2), [](char c) { return !is_space(c) && c != '<' && c != '>'; });
        const Bytes tail = trim_start(after(rest_, name));
        const Bytes tag = through(rest_, tail.substr(0, tail.starts_with('>') ? 1 : 0));
        rest_.remove_prefix(tag.size());
        if (tail.empty())
            return;
        if (skipped_depth_ > 0) {
            --skipped_depth_;
            return;
        }
        const std::optional<size_t> inside = tree_.open_inside(local_name(name));
        if (!inside)
            return supply_start_tag(name, tag);
        for (size_t unclosed = *inside; unclosed > 0; --unclosed) {
            tree_.tags_match = false;
            close(tag.substr(0, 0), End::Implied);
        }
        close(tag, End::Closed);
    }

    /// An end tag without a start takes the elements before it that usually lie inside it. If those follow
    /// an empty element of its name, that one's start tag was closed early.
    void supply_start_tag(Bytes name, Bytes end_tag) {
        tree_.tags_match = false;
        const std::span<const Element> siblings = tree_.children();
        const size_t level = tree_.vocabulary().usual_depth(local_name(name));
        size_t first = siblings.size();
        while (first > 0 && tree_.vocabulary().usual_depth(siblings[first - 1].name) > level)
            --first;

        Element element = tree_.take_content(siblings.size() - first);
        element.name = local_name(name);
        element.ns = namespace_of(name);
        element.start_tag = end_tag;
        element.bytes = element.children.empty() ? end_tag : through(element.children.front().bytes, end_tag);
        element.end = End::Implied;

        const Element* early = first > 0 ? &tree_.children().back() : nullptr;
        if (early != nullptr && early->name == element.name && early->bytes.ends_with("/>")) {
            element.start_tag = early->start_tag;
            element.ns = early->ns;
            element.bytes = through(early->bytes, end_tag);
            element.content = after(before(element.bytes, end_tag), element.start_tag);
            element.end = End::Closed;
            tree_.remove_last_child();
        }
        tree_.add_child(element);
    }

    void close(Bytes end_tag, End end) {
        tree_.close(end_tag, end);
        undeclare();
    }

    void undeclare() {
        for (Bindings* bindings : declared_.back())
            bindings->pop_back();
        declared_.pop_back();
    }

    const Namespace* namespace_of(Bytes name) {
        const auto found = prefixes_.find(contains(name, ':') ? until(name, ":") : Bytes());
        return found == prefixes_.end() || found->second.empty() ? tree_.no_namespace()
                                                                 : found->second.back();
    }

    /// What one prefix stands for, innermost last.
    using Bindings = std::vector<const Namespace*>;

    Bytes rest_;
    Tree& tree_;
    std::unordered_map<Bytes, Bindings> prefixes_;
    /// For each open element, the prefixes that it declared.
    std::vector<std::vector<Bindings*>> declared_;
    size_t skipped_depth_ = 0;
    std::optional<Bytes> too_deep_;
};

} // namespace

std::optional<Bytes> salvage(Bytes text, Tree& tree) {
    return Salvager(text, tree).run();
}

} // namespace sipgeo::xml

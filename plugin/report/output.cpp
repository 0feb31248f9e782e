// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/output.h"

#include "base/glib_ptr.h"
#include "base/text.h"
#include "report/destination.h"
#include "report/platform.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#include <cerrno>
#include <cstdio>

namespace sipgeo::report {
namespace {

using Writer = std::function<void(const Sink&)>;
using File = Owned<FILE, std::fclose>;

std::string cannot_write(const std::string& path, Bytes cause) {
    return concat("sipgeo: cannot write \"", path == "-" ? "standard output" : path, "\": ", cause);
}

std::optional<std::string> failure(const std::string& path, int error) {
    return error == 0 ? std::nullopt : std::optional(cannot_write(path, g_strerror(error)));
}

/// Gives errno, or zero.
int write_to(FILE* file, const Writer& write) {
    int error = 0;
    write([&](Bytes piece) {
        if (error == 0 && !piece.empty() && std::fwrite(piece.data(), piece.size(), 1, file) != 1)
            error = errno;
    });
    return std::fflush(file) != 0 && error == 0 ? errno : error;
}

File stream_on(int descriptor) {
    return File(descriptor < 0 ? nullptr : platform::open_binary(descriptor));
}

std::string path_beside(const std::string& path, const char* name) {
    const Owned<char> folder(g_path_get_dirname(path.c_str()));
    return Owned<char>(g_build_filename(folder.get(), name, nullptr)).get();
}

/// A file beside its target, which goes away unless it takes the target's place.
class Draft {
public:
    explicit Draft(const std::string& target)
        : target_(target), name_(path_beside(target, ".sipgeo-XXXXXX")),
          descriptor_(g_mkstemp_full(name_.data(), O_WRONLY, 0600)), file_(stream_on(descriptor_)),
          error_(file_ ? 0 : errno), exists_(descriptor_ >= 0) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        file_.reset();
        if (exists_)
            g_unlink(name_.c_str());
    }

    [[nodiscard]] int error() const { return error_; }

    int commit(const Writer& write) {
        if (error_ != 0 || (error_ = write_to(file_.get(), write)) != 0)
            return error_;
        if (g_fsync(descriptor_) != 0 || std::fclose(file_.release()) != 0 ||
            g_rename(name_.c_str(), target_.c_str()) != 0)
            return errno;
        exists_ = false;
        return 0;
    }

private:
    std::string target_;
    std::string name_;
    int descriptor_;
    File file_;
    int error_;
    bool exists_;
};

/// Writes after what is there already. Gives errno, or zero.
int write_through(int descriptor, const Writer& write) {
    // tshark's own output may be waiting in its buffer.
    std::fflush(stdout);
    const File file = stream_on(platform::duplicate(descriptor));
    return file ? write_to(file.get(), write) : errno;
}

} // namespace

std::optional<std::string> check_writable(const std::string& path) {
    const Destination destination = destination_of(path);
    if (destination.way == Destination::Way::Refused)
        return cannot_write(path, destination.cause);
    return failure(path, destination.way == Destination::Way::File ? Draft(destination.path).error() : 0);
}

std::optional<std::string> save(const std::string& path, const Writer& write) {
    const Destination destination = destination_of(path);
    switch (destination.way) {
    case Destination::Way::Refused:
        break;
    case Destination::Way::Descriptor:
        return failure(path, write_through(destination.descriptor, write));
    case Destination::Way::Device: {
        const File file(g_fopen(path.c_str(), "wb"));
        return failure(path, file ? write_to(file.get(), write) : errno);
    }
    case Destination::Way::File:
        return failure(path, Draft(destination.path).commit(write));
    }
    return cannot_write(path, destination.cause);
}

} // namespace sipgeo::report

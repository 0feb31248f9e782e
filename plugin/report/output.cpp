// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/output.h"

#include "base/glib_ptr.h"
#include "base/text.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace sipgeo::report {
namespace {

namespace fs = std::filesystem;
using Writer = std::function<void(const Sink&)>;
using File = Owned<FILE, std::fclose>;

std::optional<std::string> failure(const std::string& path, int error) {
    if (error == 0)
        return std::nullopt;
    return concat("sipgeo: cannot write \"", path, "\": ", g_strerror(error));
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

/// A file beside its target, which goes away unless it takes the target's place.
class Draft {
public:
    explicit Draft(const std::string& path) {
        // Through a symbolic link, the file is replaced and the link stays.
        std::error_code unresolved;
        target_ = fs::weakly_canonical(path, unresolved).string();
        if (unresolved)
            target_ = path;
        name_ = (fs::path(target_).parent_path() / ".sipgeo-XXXXXX").string();
        const int descriptor = g_mkstemp_full(name_.data(), O_WRONLY, 0600);
        file_.reset(descriptor < 0 ? nullptr : fdopen(descriptor, "wb"));
        error_ = file_ ? 0 : errno;
        exists_ = descriptor >= 0;
    }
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
        if (g_fsync(fileno(file_.get())) != 0 || std::fclose(file_.release()) != 0 ||
            g_rename(name_.c_str(), target_.c_str()) != 0)
            return errno;
        exists_ = false;
        return 0;
    }

private:
    std::string target_;
    std::string name_;
    File file_;
    int error_ = 0;
    bool exists_ = false;
};

/// A pipe or a device is written to, and must not be replaced.
bool is_special(const std::string& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored);
}

} // namespace

std::optional<std::string> check_writable(const std::string& path) {
    if (path == "-" || is_special(path))
        return std::nullopt;
    return failure(path,
                   g_file_test(path.c_str(), G_FILE_TEST_IS_DIR) != FALSE ? EISDIR : Draft(path).error());
}

std::optional<std::string> save(const std::string& path, const Writer& write) {
    if (path == "-")
        return failure("standard output", write_to(stdout, write));
    if (!is_special(path))
        return failure(path, Draft(path).commit(write));
    const File file(g_fopen(path.c_str(), "wb"));
    return failure(path, file ? write_to(file.get(), write) : errno);
}

} // namespace sipgeo::report

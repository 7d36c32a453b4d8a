package io.bytea.internal.file.dump.index;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.dump.section.Extent;
import io.bytea.internal.file.dump.section.Member;
import io.bytea.internal.file.dump.section.TarMembers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The files in a tar, as far as it can be read. Those of large objects may be millions, and are kept as ranges. */
final class TarContents {
    private final DumpFiles files;
    private final Map<String, Member> members = new HashMap<>();
    private final List<Extent> objectRanges = new ArrayList<>();
    private long objects;

    TarContents(DumpFiles files) {
        this.files = files;
        TarMembers tar = new TarMembers(files.main(), 0);
        try {
            long header = 0;
            for (Member member = tar.next(); member != null; header = tar.position(), member = tar.next()) {
                if (TarMembers.largeObjectIn(member) >= 0) {
                    addObject(header, tar.position());
                } else {
                    members.put(member.name(), member);
                }
            }
        } catch (IOException | ByteaException | IllegalArgumentException damaged) {
            // What lies from here on is reported as missing when it is needed.
        }
    }

    private void addObject(long header, long end) {
        objects++;
        int last = objectRanges.size() - 1;
        long start = last >= 0 && header - objectRanges.get(last).start() < Extent.PIECE
                ? objectRanges.remove(last).start()
                : header;
        objectRanges.add(Member.of("", false, start, end));
    }

    Extent contents() {
        Member contents = members.get(DumpFiles.CONTENTS);
        if (contents == null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the file is a tar archive without pg_dump's toc.dat, which is not read; unpack or convert it first");
        }
        return contents;
    }

    Extent find(String name) {
        return Member.SUFFIXES.stream()
                .<Extent>map(suffix -> members.get(name + suffix))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(new Extent.Missing("the file " + name));
    }

    /** Takes the names of the files that list them. */
    List<Extent> largeObjects(List<String> lists) {
        return ArchiveIndexer.countListed(lists.stream().map(this::find).toList(), files) == objects
                ? objectRanges
                : List.of(new Extent.Missing("the files of large objects that " + lists.get(0) + " lists"));
    }
}

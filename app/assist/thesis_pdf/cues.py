"""The words by which the parts of a thesis's first pages are known. All match folded text."""

import re


def _cue(pattern: str) -> re.Pattern[str]:
    """A space stands for any run of spaces; line breaks only lay the pattern out."""
    return re.compile(re.sub(r"\s*\n\s*", "", pattern).replace(" ", r"\s+"), re.IGNORECASE)


_MONTH = (
    r"(?:jan|[fp]eb|ma[rcy]|apr|mei|ju[nl]|a[ug]|ogos|sep|o[ck]t|no[vp]|d[ei][cs]"
    r"|spring|summer|fall|autumn|winter|michaelmas|hilary|trinity)[a-z]*+\.?"
)
_WORK = (
    r"(?:skripsi|th?esis|dis?sertasi|dissertation|(?:tugas|proyek|projek|laporan|karya) akhir"
    r"|karya (?:tulis )?ilmiah(?: akhir)?|latihan ilmiah|kertas projek|penulisan (?:ilmiah|hukum)"
    r"|(?:final year|research|capstone|honours|senior|graduation) (?:project|report|paper)"
    r"|(?:project|technical) (?:report|paper)|projek (?:sarjana(?: muda)?|tahun akhir|ilmiah)"
    r"|an? report|naskah publikasi|artikel ilmiah"
    r"|laporan (?:projek|penelitian|penyelidikan|teknik|kerja|magang|praktik)(?: \w+)?)"
)
_QUALIFIER = (
    r"(?:an?|laporan|naskah|proposal|usulan|buku|draft|final|report|sarjana|magister|doktor"
    r"|ph\.?\s?d\.?|d\.?phil|[mb]\.?\s?(?:sc|a|eng|phil)\.?|doctoral|master'?s?|bachelor'?s?"
    r"|undergraduate|honou?rs|senior|individual|project|s-?[123]|i+|\d)"
)
_STUDENT_NUMBER = (
    r"(?:n\.?\s?i\.?\s?m|n\.?p\.?m|nrp|nbi|nirm|nimko|nis|nit|stambuk|bp|no\.?\s?bp"
    r"|(?:no|nomor|nombor)\.?\s*(?:induk|pokok|matrik|mahasiswa|mhs|pelajar|registrasi|reg)"
    r"(?: mahasiswa)?|(?:student|matric\w*|candidate|registration) (?:id|no|number)|id(?=\s*:))"
)

YEAR = re.compile(r"(?<![\w.-])(?<!\d/)(?:19[2-9]\d|20[0-6]\d)(?=m?\b)(?![/.-]\d{5})")
DATE = _cue(
    rf"""\(?(?:(?:[a-z.]+ ){{0,2}}[a-z.]+(?: \d{{4}})?\s*[,–—-]\s*)?
    (?:(?:tahun(?: akademik| ajaran)?|sesi|session|year|date|tanggal|tarikh|submitted|©)[\s:]*)?
    (?:(?:\d\d?(?!\d)(?:st|nd|rd|th)?|{_MONTH}|of|1[34]\d\d\s*+h?\.?)[\s,/–-]*+){{0,5}}
    (?:19|20)\d\d(?:\s*[/–-]\s*(?:19|20)?\d\d)?\s*m?\.?
    (?:[\s/–-]*\(?1[34]\d\d\s*h?\.?\)?)?\)?"""
)
DAY = _cue(rf"\b\d\d? {_MONTH} \d{{4}}")
STUDENT_NUMBER = _cue(
    rf"""[\s,(/–-]*(?:\b{_STUDENT_NUMBER}\b[\s.:]*(?:[a-z]{{0,4}}[\s.]?\d[\w./\s-]*|$)
    |\b(?=(?:[a-z./-]*\d){{5}})[a-z]{{0,5}}\d[\w./-]*(?:\s\d[\d\s]*)?)\)?$"""
)
KIND_OF_WORK = _cue(
    rf"""\(?(?:{_QUALIFIER} ){{0,4}}{_WORK}(?: (?:{_QUALIFIER}|{_WORK})){{0,4}}
    (?:[\s(–—-]+[a-z]*\.?\s?\d[\w\s]*)?\)?"""
)
STATEMENT = _cue(
    rf"""^\(?(?:this |being )?(?:{_QUALIFIER} )*
    (?:{_WORK}|report|project|laporan|projek|karya tulis)
    (?: (?:ini|yang|is|was|report|{_WORK}))*,? (?:submitted|presented|di[a-z]+kan|disusun|ditulis
    |sebagai|untuk|bagi|for the|in partial)\b
    |^\(?(?:submitted|presented|diajukan|disusun|dikemukakan|diserahkan|ditulis|dibuat|disampaikan)
    (?: (?:to|in|for|as|untuk|sebagai|guna|kepada|dalam|bagi|pada|dan)\b|$)
    |\b(?:salah satu|sebagian|sebagai|sebahagian(?: daripada)?|memenuhi|melengkapi) (?:per)?syarat
    |\bfulfill?ment of\b(?: the)?(?: requirement|$)|\bpartial (?:fulfil|satisfaction)
    |\b(?:memperolehi?|mencapai|meraih|mendapatkan|penganugerahan) (?:gelar|ijazah|derajat)
    |\b(?:for|of) the (?:degree|award) of\b|^(?:untuk|guna|bagi) (?:memenuhi|memperoleh|mencapai)
    |^(?:recommended for acceptance|ditujukan untuk|in candidacy)
    |^abstra(?:ct of|k) (?:the )?{_WORK}"""
)
DEGREE = _cue(
    r"""^\(?(?:\w+\s?: )?(?:gelar |ijazah |derajat |degree of |of )?
    (?:(?:doctor|master|bachelor)(?:'?s)? (?:of|in|degree)\b|doktor\b|sarjana\b|magister\b
    |ahli madya|ijazah\b|ph\.?\s?d\b|[bm]\.?\s?(?:sc|eng|phil)\b|with honours|dengan kepujian)"""
)
BY = _cue(
    rf"""^(?:(?:{_QUALIFIER} )*{_WORK} )?
    (?:(?:(?:disusun|diajukan|ditulis|dipersiapkan|disediakan|dibuat|dikerjakan|dipertahankan|yang
    |dan|written|prepared|submitted|presented|and) )*(?:oleh|by)\b\s*[:;]?
    |(?:nama(?: (?:lengkap|mahasiswa|pelajar|calon|penulis|penuh))?|penulis|penyusun|peneliti
    |(?:author|student|candidate)(?:'s)?(?: full)?(?: name)?|name(?: of (?:candidate|student))?)
    \s*(?::|$))\s*"""
)
TITLE_LABEL = _cue(
    rf"""^(?:(?:judul|tajuk)(?: (?:{_WORK}|penelitian))?
    |(?:{_WORK} |project )?title(?: of {_WORK})?)\s*:\s*"""
)
SUPERVISOR = _cue(
    r"""\b(?:(?:dosen |tim |komisi |ketua |anggota )?pembimbing|dibimbing oleh|(?:ko-?\s?)?promotor
    |penyelia|diselia oleh|(?:co-?\s?)?(?:supervisor|advis[oe]r)s?(?:\(s\))?
    |(?:supervised|advised) by|under the (?:supervision|direction|guidance) of
    |supervisory committee|(?:thesis|dissertation) director)(?![a-z])"""
)
RANK = _cue(
    r"""(?:utama|pendamping|pertama|kedua|ketiga|bersama|anggota|materi|teknik|skripsi|tesis
    |lapangan|tugas akhir|projek|i{1,3}|[1-3l]|main|first|second|principal|thesis|project|academic
    |daily|research|dissertation|faculty|assistant|associate|major|nama|name(?: of)?|dosen|ketua
    |['’]s)"""
)
SUPERVISOR_LABEL = _cue(
    rf"(?:\b{RANK.pattern} )*(?:{SUPERVISOR.pattern})(?:[\s/]*{RANK.pattern}(?![\w.)]))*"
)
CHAIR = _cue(r"^(?:chair(?:man|person)?|pengerusi)\s*:")
OTHER_OFFICER = _cue(
    r"""\b(?:penguji|pemeriksa|examiner|examining|dekan|dean|mengetahui|diketahui|koordinator
    |(?:ketua|kepala|sekretaris) (?:program|prodi|jurusan|departemen|sidang)|kaprodi|rektor
    |direktur|pembimbing akademik|reader|head of|accepted by)"""
)
UNIVERSITY = _cue(
    r"""\b(?:universitas|universiti|(?:the )?university of|institut (?:teknologi|pertanian|agama
    |seni|sains|ilmu|kesehatan|bisnis|informatika|keguruan|pendidikan guru)|sekolah tinggi
    |politeknik|kolej|akademi|uin|iain|stain|stmik|stikes|stie|stkip|poltekkes)\b"""
)
UNIVERSITY_LAST = _cue(
    r"""^(?:[\w.&'-]+ ){1,5}(?:university|polytechnic|college|institute of technology)
    (?: (?:of|at) [\w,\s]+|,? \w+)?$"""
)
UNITS = (
    _cue(r"\b(?:program studi|prodi|progdi|study program(?:me)?(?: of)?|program pengajian)\b"),
    _cue(r"^program (?:sarjana|magister|doktor)\b"),
    _cue(r"\b(?:jurusan|departemen|jabatan|department(?: of|(?=\s*:))|dept\.? of)\b"),
    _cue(r"\b(?:school of|pusat pengajian|institute (?:of|for)|cent(?:re|er) (?:of|for))\b"),
    _cue(
        r"""\b(?:fakultas|fakulti|faculty(?: of|(?=\s*:))|kulliyy?ah(?: of)?|college of
        |division of)\b"""
    ),
)
"""The narrowest first."""
OTHER_BODY = _cue(
    r"""^\(?(?:(?:program|sekolah) (?:pasca\s?sarjana|sarjana|magister|doktor|diploma|vokasi|s-?\d)
    |pasca\s?sarjana|kementerian|yayasan|konsentrasi|peminatan|bidang (?:keahlian|studi|minat)
    |(?:the )?(?:graduate|doctoral) (?:division|school|program|college|faculty)
    |institut\b|ministry of)"""
)
NOT_A_TITLE_PAGE = _cue(
    r"""^(?:(?:halaman|lembar(?:an)?|surat|borang|tanda) )?(?:pengesahan|persetujuan|pernyataan
    |pengakuan|perakuan|(?:\w+'s )?declaration|approval|certificat\w+|kata pengantar|prakata|daftar
    |penghargaan|acknowledge?ments?|dedication|persembahan|motto|(?:table of )?contents|kandungan
    |original literary work)\b"""
)
SUPERVISORS_PAGE = _cue(r"supervisor'?s'? declaration|(?:pengesahan|pengakuan) penyelia")
NAME_LABEL = _cue(r"^(?:full )?(?:name|nama)(?: penuh)?\s*:\s*")
THANKS = _cue(r"(?:kata pengantar|prakata|ucapan terima\s?kasih|penghargaan|acknowledge?ments?)$")
FURNITURE = _cue(
    r"""(?:[ivxl]+|\d{1,3}|[\W_]+|halaman (?:judul|sampul)(?: dalam)?|title page|cover
    |.*(?:https?:|www\.|\w@\w|camscanner|all rights reserved|hak cipta|commit to user).*
    |\S+\.(?:ac\.id|edu\.my|edu)\b.*|.*\bperpustakaan universitas \w+$|psz\s.*)"""
)
COPYRIGHT = _cue(r"^(?:copyright|©|\(c\)|c\s*©)(?:\s*(?:©|\(c\)|by\b))*\s*")
ABSTRACT = _cue(r"^(?:abstra(?:k|ksi|ct)|intisari|ringkasan|sari|summary|executive summary)\b")
KEYWORDS = _cue(
    r"""^(?:[a-z]\. )?(?:kata(?:[\s-]*kata)?\s*kunci|key\s?words?|index terms)
    \s*(?:[:—–-]\s*|$|\s)"""
)
FIRST_CHAPTER = _cue(r"(?:bab|chapter) (?:1|i|one|satu)\b[\sa-z:]*")

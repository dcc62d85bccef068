package org.mcxloc.settings.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.McId;
import org.mcxloc.settings.Keys;
import org.mcxloc.settings.SettingsException;

/** {@code keys.csv}. No message quotes a cell, since a key may have slipped into any column. */
final class KeysFile implements Keys {
    static final String NAME = "keys.csv";

    private static final List<String> COLUMNS = List.of("party", "key_id", "key", "protection");
    private static final Pattern HEX_DECORATION = Pattern.compile("^'|^0[xX]|[\\h:-]");

    private final Map<Party, Integer> lines = new LinkedHashMap<>();
    private final Map<Party, List<ProtectionKey>> byParty = new HashMap<>();
    private final Map<Integer, List<ProtectionKey>> byId = new HashMap<>();
    private final Set<Party> encrypted = new HashSet<>();
    private final Set<Party> signed = new HashSet<>();

    private KeysFile() {}

    static KeysFile read(Source source, Findings findings) throws SettingsException {
        KeysFile keys = new KeysFile();
        if (source.isBlank()) {
            return keys;
        }
        Table table = Table.open(source, COLUMNS, Set.copyOf(COLUMNS), findings);
        int[] at = COLUMNS.stream().mapToInt(table::column).toArray();
        table.forEach(row -> {
            Party party = party(row.get(at[0]));
            keys.lines.putIfAbsent(party, row.line());
            keys.addKey(party, row.get(at[1]), row.get(at[2]));
            keys.mark(party, row.get(at[3]));
        });
        findings.throwIfRefused();
        keys.lines.forEach((party, line) -> {
            if (!keys.byParty.containsKey(party) && (keys.encrypts(party) || keys.signs(party))) {
                findings.warn(line, "this party has no key here, so it is cut off unless a key provider has one");
            }
        });
        if (!keys.byParty.isEmpty()) {
            source.warnIfExposed(findings, "keys");
        }
        keys.byParty.replaceAll((party, list) -> List.copyOf(list));
        keys.byId.replaceAll((id, list) -> List.copyOf(list));
        return keys;
    }

    @Override
    public boolean encrypts(Party party) {
        return encrypted.contains(party);
    }

    @Override
    public boolean signs(Party party) {
        return signed.contains(party);
    }

    @Override
    public List<ProtectionKey> keysOf(Party party) {
        return byParty.getOrDefault(party, List.of());
    }

    @Override
    public List<ProtectionKey> keysWithId(int id) {
        return byId.getOrDefault(id, List.of());
    }

    @Override
    public Set<Party> parties() {
        return Collections.unmodifiableSet(lines.keySet());
    }

    int lineOf(Party party) {
        return lines.getOrDefault(party, 0);
    }

    /** How many parties lose a mark if {@code next} takes this file's place. */
    long liftedBy(KeysFile next) {
        return parties().stream()
                .filter(party -> (encrypts(party) && !next.encrypts(party)) || (signs(party) && !next.signs(party)))
                .count();
    }

    private static Party party(String cell) {
        try {
            return cell.contains(":")
                    ? new Party.Client(new McId(Words.unbracketed(cell)))
                    : new Party.Partner(Values.name(cell));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("party must be an MC ID such as sip:name@domain, or a peer's name", e);
        }
    }

    private void addKey(Party party, String idCell, String keyCell) {
        if (idCell.isEmpty() && keyCell.isEmpty()) {
            return;
        }
        int id = ByteBuffer.wrap(hex("key_id", idCell, 8)).getInt();
        if (keyCell.isEmpty()) {
            return;
        }
        ProtectionKey key = new ProtectionKey(party, id, hex("key", keyCell, 32));
        List<ProtectionKey> own = byParty.computeIfAbsent(party, first -> new ArrayList<>());
        if (own.contains(key)) {
            return;
        }
        if (own.stream().anyMatch(other -> other.id() == id)) {
            throw new IllegalArgumentException(
                    "this party has another key with the same key_id; a new key needs a new ID");
        }
        own.add(key);
        byId.computeIfAbsent(id, first -> new ArrayList<>()).add(key);
    }

    private void mark(Party party, String cell) {
        for (String word : Words.list(cell.toLowerCase(Locale.ROOT).replace('+', ' '))) {
            switch (word) {
                case "encrypt" -> encrypted.add(party);
                case "sign" -> signed.add(party);
                case "none", "and" -> {}
                default ->
                    throw new IllegalArgumentException("protection must be encrypt, sign, both of them, or empty");
            }
        }
    }

    private static byte[] hex(String column, String cell, int digits) {
        String text = HEX_DECORATION.matcher(cell).replaceAll("");
        if (text.length() != digits || !text.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException(column + " must be " + digits
                    + " hexadecimal digits (a spreadsheet spoils them unless the column is text)");
        }
        return HexFormat.of().parseHex(text);
    }
}

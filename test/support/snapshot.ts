import { queryAsSuperuser } from "./database";

// Triggers note which tables are written, so that only those have to be put back.
const TAKE = `
  CREATE SCHEMA snapshot;
  CREATE TABLE snapshot.written (source oid);
  CREATE TABLE snapshot.tables AS
    SELECT c.oid AS source, c.oid::regclass::text AS name, 'snapshot.copy_' || c.oid AS copy,
           (SELECT string_agg(quote_ident(attname), ', ') FROM pg_attribute
            WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns
    FROM pg_class c WHERE relkind = 'r' AND relnamespace::regnamespace::text IN ('public', 'graphile_worker');

  CREATE FUNCTION snapshot.note_write() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$
  BEGIN
    INSERT INTO snapshot.written VALUES (TG_RELID);
    RETURN NULL;
  END $$;

  -- As a replica, PostgreSQL fires no triggers, not even those of foreign keys.
  CREATE FUNCTION snapshot.roll_back() RETURNS void LANGUAGE plpgsql SET session_replication_role = replica AS $$
  DECLARE t snapshot.tables;
  BEGIN
    FOR t IN SELECT * FROM snapshot.tables WHERE source IN (SELECT source FROM snapshot.written) LOOP
      EXECUTE format('DELETE FROM %s', t.name);
      EXECUTE format('INSERT INTO %s (%s) OVERRIDING SYSTEM VALUE TABLE %s', t.name, t.columns, t.copy);
    END LOOP;
    DELETE FROM snapshot.written;
  END $$;

  DO $$
  DECLARE t snapshot.tables;
  BEGIN
    FOR t IN TABLE snapshot.tables LOOP
      EXECUTE format('CREATE TABLE %s AS SELECT %s FROM %s', t.copy, t.columns, t.name);
      EXECUTE format('CREATE TRIGGER note_write AFTER INSERT OR UPDATE OR DELETE ON %s
                      FOR EACH ROW EXECUTE FUNCTION snapshot.note_write()', t.name);
    END LOOP;
  END $$`;

/**
 * Remembers every row of this file's database, once per file, and returns the function that puts them back. That is
 * far quicker than making the rows again. Sequences keep counting.
 */
export async function takeSnapshot() {
  await queryAsSuperuser({ text: TAKE });
  return async () => void (await queryAsSuperuser({ text: "SELECT snapshot.roll_back()" }));
}

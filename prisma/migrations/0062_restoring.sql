-- While a club has a row here, it neither collects nor duns.
CREATE TABLE restore_pauses (
  organization_id integer PRIMARY KEY REFERENCES organizations,
  backup_taken_at timestamptz NOT NULL,
  restored_at timestamptz NOT NULL DEFAULT app_now(),
  -- Later numbers may have been on invoices that are lost.
  last_invoice_number integer NOT NULL,
  -- The result of the last comparison. It names people.
  comparison_encrypted text
);
CALL isolate_by_organization('restore_pauses');

-- After the pause, new invoices for the lost time are held: they may have been collected before.
CREATE TABLE restore_watches (
  organization_id integer PRIMARY KEY REFERENCES organizations,
  billed_through date NOT NULL,
  -- Those with a debit that fits no invoice. For them it reaches further, and covers sales too.
  payer_ids integer[] NOT NULL,
  payers_through date NOT NULL
);
CALL isolate_by_organization('restore_watches');
ALTER TYPE notice_kind ADD VALUE 'HELD_AFTER_RESTORE';

-- Numbers of invoices that were lost with the time after a backup.
CREATE TABLE number_gaps (
  organization_id integer NOT NULL REFERENCES organizations,
  first_number integer NOT NULL,
  last_number integer NOT NULL CHECK (last_number >= first_number),
  PRIMARY KEY (organization_id, first_number)
);
CALL isolate_by_organization('number_gaps');

-- The operations refuse first, with a message for people. This holds for whatever path has forgotten to ask.
CREATE FUNCTION refuse_attempts_after_restore() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM restore_pauses WHERE organization_id = current_organization_id())
     AND current_setting('app.adopting_debits', true) IS DISTINCT FROM 'on' THEN
    RAISE EXCEPTION 'collection is paused after a restore';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER paused_after_restore BEFORE INSERT ON collection_attempts
  EXECUTE FUNCTION refuse_attempts_after_restore();

-- A restore calls this for each club in the transaction that loads the data, which is before later migrations run.
-- So it belongs to the schema, and a migration that changes these tables replaces it.
CREATE PROCEDURE pause_after_restore(taken_at timestamptz) LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO restore_pauses (backup_taken_at, last_invoice_number)
  VALUES (taken_at, coalesce((SELECT value FROM counters WHERE name = 'transaction'), 0))
  ON CONFLICT (organization_id) DO UPDATE SET restored_at = excluded.restored_at, comparison_encrypted = NULL;

  -- A scheduled debit whose day has come may have left since. The provider is asked, as after a lost reply.
  UPDATE collection_attempts
  SET state = 'UNKNOWN', send_on = NULL, created_at = app_now(), next_check_at = app_now(), version = version + 1
  WHERE send_on <= (SELECT (app_now() AT TIME ZONE timezone)::date FROM organizations WHERE id = current_organization_id());

  -- A waiting file may have gone to the bank, so discarding it takes a person's word that it has not.
  UPDATE sepa_batches SET downloaded_at = app_now() WHERE status = 'CREATED' AND downloaded_at IS NULL;
  UPDATE computop_batches SET downloaded_at = app_now() WHERE status = 'CREATED' AND downloaded_at IS NULL;

  -- A file's number is part of its message id, by which statements are matched.
  INSERT INTO counters (name, value) VALUES ('sepaBatch', 100)
  ON CONFLICT (organization_id, name) DO UPDATE SET value = counters.value + excluded.value;
END $$;

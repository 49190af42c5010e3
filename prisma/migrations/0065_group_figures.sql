-- A club's sums as they were last counted, so that a group reads all of its clubs in one query.
CREATE TABLE club_figures (
  organization_id integer PRIMARY KEY REFERENCES organizations,
  active_members integer NOT NULL,
  joins integer NOT NULL,
  leavers integer NOT NULL,
  running_contracts integer NOT NULL,
  ending_contracts integer NOT NULL,
  recurring_cents bigint NOT NULL,
  open_cents bigint NOT NULL,
  open_count integer NOT NULL,
  debits integer NOT NULL,
  returned_debits integer NOT NULL,
  visits_today integer NOT NULL,
  counted_at timestamptz NOT NULL
);
CALL isolate_by_organization('club_figures', visible_across_tenants => true);

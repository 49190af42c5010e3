-- Reads the table `given`. The database is empty, so member n has mandate, contract and item n.
INSERT INTO members (id, member_number, first_name, last_name, email, date_of_birth, street, post_code, city, join_date,
  payer_id)
SELECT n, 100000 + n, first_names[1 + n % cardinality(first_names)], surnames[1 + n % cardinality(surnames)],
  'member' || n || '@example.org', date '1950-01-01' + n % 20000, 'Ahornweg ' || 1 + n % 200, '60435',
  'Frankfurt am Main', first_month - n % 2000, CASE WHEN n % 5 = 0 THEN n - 1 END
FROM given, generate_series(1, members) n;

INSERT INTO member_search_terms (member_id, term) SELECT id, term FROM members, search_terms_of(members) term;

INSERT INTO credentials (member_id, type, code) SELECT id, 'NFC', 'CARD' || id FROM members;

INSERT INTO mandates (id, member_id, reference, signed_on, account_holder, iban_encrypted, iban_masked, is_default,
  last_used_on)
SELECT id, id, 'M-' || id, join_date, first_name || ' ' || last_name, iban_encrypted, 'DE89 **** 3000', true, last_month
FROM given, members WHERE payer_id IS NULL;

INSERT INTO contracts (id, number, member_id, plan_id, plan_name, status, start_date, cancellation_notice_days,
  auto_renew, signed_at)
SELECT id, id, id, plan_id, 'Fitness', 'ACTIVE', first_month, 30, true, first_month FROM given, members;

INSERT INTO contract_items (id, contract_id, kind, name, plan_id, price_cents, vat_rate, billing_cycle, anchor,
  anchored_on, starts_on, next_billing_on, billed_until)
SELECT id, id, 'MEMBERSHIP_FEE', 'Fitness', plan_id, 4990, 1900, 'MONTHLY', 'CALENDAR', first_month, first_month,
  next_month, next_month - 1
FROM given, members;

-- 20 visits for each member, evenly over the year until three hours ago.
INSERT INTO check_ins (member_id, method, checked_in_at, granted, closes_at, checked_out_at)
SELECT 1 + n::bigint * 7919 % members, 'NFC', at, true, at + interval '3 hours', at + interval '90 minutes'
FROM given, generate_series(1, members * 20) n,
  LATERAL (SELECT now() - interval '3 hours' - interval '365 days' * (1 - n / (members * 20.0)::float8) AS at) visit;

INSERT INTO counters (name, value)
SELECT name, value FROM given,
  LATERAL (VALUES ('member', 100000 + members), ('contract', members), ('transaction', members * 12)) c (name, value)
ON CONFLICT (organization_id, name) DO UPDATE SET value = excluded.value;

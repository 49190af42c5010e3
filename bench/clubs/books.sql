-- Twelve monthly invoices for each member, all debited. One in 100 of the last two months came back and is open.
INSERT INTO transactions (id, number, type, member_id, payer_id, contract_id, description, issued_on, due_date,
  period_start, period_end, amount_cents, vat_cents, vat_rate, issuer, recipient, created_at, amount_due_cents, status)
SELECT step * members + m.id, step * members + m.id, 'MEMBERSHIP_FEE', m.id, m.payer_id, m.id, 'Fitness', day, day, day,
  (day + interval '1 month')::date - 1, 4990, 797, 1900, issuer, m.recipient, day,
  CASE WHEN is_open THEN 4990 ELSE 0 END, CASE WHEN is_open THEN 'FAILED' ELSE 'PAID' END::transaction_status
FROM given,
  (SELECT jsonb_build_object('name', name, 'street', street, 'postCode', post_code, 'city', city, 'country', country)
   FROM organizations) club (issuer),
  generate_series(0, 11) step,
  CAST(first_month + interval '1 month' * step AS date) AS day,
  LATERAL (
    SELECT m.id, p.id AS payer_id, step >= 10 AND m.id % 100 = step AS is_open,
      jsonb_build_object('name', p.first_name || ' ' || p.last_name, 'street', p.street, 'postCode', p.post_code,
        'city', p.city, 'country', p.country, 'memberNumber', p.member_number) AS recipient
    FROM members m JOIN members p ON p.id = coalesce(m.payer_id, m.id) ORDER BY m.id OFFSET 0) m;

INSERT INTO transaction_lines (transaction_id, position, description, amount_cents, vat_rate, vat_cents, contract_item_id)
SELECT id, 1, description, amount_cents, vat_rate, vat_cents, contract_id FROM transactions;

INSERT INTO charges (contract_item_id, transaction_id, line_position, first_day, last_day, period_days,
  period_price_cents, amount_cents)
SELECT contract_id, id, 1, period_start, period_end, period_end - period_start + 1, amount_cents, amount_cents
FROM transactions;

INSERT INTO collection_attempts (transaction_id, mandate_id, collector, reference, provider_payer_id, state, state_since,
  amount_cents, collected_cents, collection_date, reason, return_handled, created_at)
SELECT id, payer_id, 'CASH360', id, payer_id, CASE status WHEN 'PAID' THEN 'PAID' ELSE 'RETURNED' END::attempt_state,
  created_at, amount_cents, amount_cents - amount_due_cents, due_date, CASE status WHEN 'FAILED' THEN 'AM04' END,
  status = 'FAILED', created_at
FROM transactions;

INSERT INTO ledger_entries (transaction_id, reason, debit, credit, amount_cents, vat_rate, booked_on)
SELECT id, e.reason, debit, credit, cents, rate, issued_on FROM transactions, LATERAL (VALUES
  ('INVOICE'::ledger_reason, 'RECEIVABLES'::ledger_account, 'REVENUE'::ledger_account, amount_cents - vat_cents, vat_rate),
  ('INVOICE', 'RECEIVABLES', 'VAT', vat_cents, vat_rate),
  ('COLLECTION', 'PROVIDER', 'RECEIVABLES', amount_cents - amount_due_cents, NULL)) e (reason, debit, credit, cents, rate)
WHERE cents > 0;

INSERT INTO audit_entries (action, subject_id, member_id, changes, created_at)
SELECT 'billing.invoiced', id, member_id, ('{"number":{"to":' || number || '},"amount":{"to":49.9}}')::jsonb, created_at
FROM transactions;

INSERT INTO monthly_totals (first_day, billed_cents, collected_cents)
SELECT issued_on, sum(amount_cents), sum(amount_cents - amount_due_cents) FROM transactions GROUP BY issued_on;

SELECT setval(pg_get_serial_sequence(name, 'id'), members * 12)
FROM given, unnest(ARRAY['members', 'mandates', 'contracts', 'contract_items', 'transactions']) name;

--
-- PostgreSQL database dump
--

\restrict LRY3mEMqHlPLI66hASj1JBKOQPfezJydtXmJPAs2b4gDEsDsa5ycAGfUW3EEWP9

-- Dumped from database version 18.6
-- Dumped by pg_dump version 18.6

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET transaction_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: pgcrypto; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS pgcrypto WITH SCHEMA public;


--
-- Name: EXTENSION pgcrypto; Type: COMMENT; Schema: -; Owner: -
--

COMMENT ON EXTENSION pgcrypto IS 'cryptographic functions';


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: accounts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.accounts (
    id integer NOT NULL,
    email bytea,
    balance numeric(78,0)
);


--
-- Data for Name: accounts; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.accounts (id, email, balance) FROM stdin;
1	\\xc30d040703029588b648207e54d471d24601190d8059618d8918f607837ad0587006d5a9917b3128a59b75391ecb3740bbcb37bead0f3756607b8f348d8b9decf8b66b1e84f16e47a25d29e3010f4eed264b18655678a8	1000000000000000000000000000000000000001
2	\\xc30d0407030254343a8dc464587e78d246015a401bee6917b96a7e7608f31b7d4cf222813b6b61237f635d8c2fb2b191112fe3a490ce51c9ac89ff4b5538ac44b2c4c65d9ac727a1cf15aebeae673a57ea9d34d09f91db	10000000000000000000000000000000000000002
3	\\xc30d0407030238f090bcf4650c2262d24601317346fdcb6c17d278609d481754ec3b387384ef31cad609fd91b626f3fb3de5efcd1bda3c27b0fb5bc74d12b64805502b908413dc1fdb1efb8d97bd51684f6489cc72110f	100000000000000000000000000000000000000003
4	\\xc30d040703023aa5462747aaadc374d2460177ff5999e581a749675bc1d7962e9e64d3357de290547ae7302028599a3eef6acd5e23cb45f022a8284f69b67aa7ca8076c816a04d6b32d5f8b96180503574cfb07a265299	1000000000000000000000000000000000000000004
\.


--
-- Name: accounts accounts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);


--
-- PostgreSQL database dump complete
--

\unrestrict LRY3mEMqHlPLI66hASj1JBKOQPfezJydtXmJPAs2b4gDEsDsa5ycAGfUW3EEWP9


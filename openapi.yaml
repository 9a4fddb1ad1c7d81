openapi: 3.1.0
info:
  description: 'Analyses a building and judges it under Peru''s seismic codes.


    Post a building to `/v1/analyses`, then follow the job until it has a `result`; with `Prefer: wait=30`,
    one call does both. Every error is an RFC 9457 problem, and bad input comes back with a pointer to
    each fault.'
  title: Kuyuy
  version: 0.1.0
tags:
- name: analyses
  description: Analyse a building, as a job.
- name: reports
  description: The calculation report of an analysis.
- name: validations
  description: Check a request without running it.
- name: batches
  description: Many buildings at once.
- name: comparisons
  description: Weigh alternatives of a building.
- name: imports
  description: ETABS files and accelerograms.
- name: presizings
  description: First sizes for a building's members.
- name: norms
  description: Editions, districts and design spectra.
- name: webhooks
  description: Check that a webhook came from here.
- name: health
  description: Checks for load balancers and monitors.
paths:
  /v1/analyses:
    post:
      summary: Submit a building
      description: 'The request is checked at once and analysed by a worker. Once accepted, the job ends
        exactly

        once. A building that breaks the code gives a job that `succeeded`, whose verdict is `fail`.'
      tags:
      - analyses
      operationId: create_analysis
      responses:
        '200':
          description: The job, ended within the wait. The example's result is abridged.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 5f0c1e6a9d3b4c27a8e1f4b2c7d90a63
                status: succeeded
                progress: 1.0
                stage: null
                project: Two-story house
                verdict: pass
                attempts: 1
                created_at: '2026-06-01T14:30:00.000Z'
                started_at: '2026-06-01T14:30:00.010Z'
                finished_at: '2026-06-01T14:30:00.090Z'
                warnings: []
                result:
                  units:
                    force: tonf
                    length: m
                  verdict: pass
                  results:
                  - code: e030-2026
                    verdict: pass
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
        '202':
          description: The job, accepted.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 5f0c1e6a9d3b4c27a8e1f4b2c7d90a63
                status: queued
                progress: 0.0
                stage: null
                project: Two-story house
                verdict: null
                attempts: 0
                created_at: '2026-06-01T14:30:00.000Z'
                started_at: null
                finished_at: null
                warnings: []
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
        '400':
          description: The body is not JSON.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The body has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
              example:
                type: about:blank
                title: Unprocessable Content
                status: 422
                detail: The request has 1 fault; see `errors`.
                errors:
                - pointer: /building/stories/0/height
                  detail: Must be greater than zero. Got -3.
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The store is down or full, or the service is too busy. Nothing was created.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for up to N seconds (300 at most).'
        schema:
          type: string
        example: wait=30
      - in: header
        name: Idempotency-Key
        description: Any text of your own. Sent again with the same body, it gives what it gave the first
          time and creates nothing. With another body it is refused, with 422.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: webhook
        description: A URL that is sent a signed POST when it has ended.
        schema:
          type: string
          maxLength: 2000
        required: false
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnalysisRequest'
            example:
              project:
                name: Two-story house
              units:
                force: tonf
                length: m
              site:
                district: Miraflores
                province: Lima
                vs30: 600
              category: C
              building:
                materials:
                  C210:
                    type: concrete
                    fc: 210 kgf/cm2
                sections:
                  COL:
                    shape: rectangle
                    b: 0.45
                    h: 0.45
                    material: C210
                  BEAM:
                    shape: rectangle
                    b: 30 cm
                    h: 50 cm
                    material: C210
                stories:
                - name: N1
                  height: 2.8
                - name: N2
                  height: 2.6
                columns:
                - at:
                  - 0
                  - 0
                  section: COL
                - at:
                  - 0
                  - 5
                  section: COL
                - at:
                  - 4
                  - 0
                  section: COL
                - at:
                  - 4
                  - 5
                  section: COL
                - at:
                  - 8
                  - 0
                  section: COL
                - at:
                  - 8
                  - 5
                  section: COL
                beams:
                - from:
                  - 0
                  - 0
                  to:
                  - 8
                  - 0
                  section: BEAM
                - from:
                  - 0
                  - 5
                  to:
                  - 8
                  - 5
                  section: BEAM
                - from:
                  - 0
                  - 0
                  to:
                  - 0
                  - 5
                  section: BEAM
                - from:
                  - 4
                  - 0
                  to:
                  - 4
                  - 5
                  section: BEAM
                - from:
                  - 8
                  - 0
                  to:
                  - 8
                  - 5
                  section: BEAM
                slabs:
                - outline:
                  - - 0
                    - 0
                  - - 8
                    - 0
                  - - 8
                    - 5
                  - - 0
                    - 5
                  dead: 0.5
                  live: 0.2
              codes:
              - id: e030-2026
      security:
      - key: []
      - {}
    get:
      summary: List your jobs
      description: The newest first, without their results. Pass `next` as `cursor` for the page that
        follows.
      tags:
      - analyses
      operationId: list_analyses
      responses:
        '200':
          description: A page of jobs.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobPage'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: query
        name: limit
        description: How many a page holds; by default 50.
        schema:
          type: integer
          minimum: 1
          maximum: 1000
        required: false
      - in: query
        name: cursor
        description: The `next` of the page before.
        schema:
          type: string
        required: false
      - in: query
        name: status
        description: Only those with this status.
        schema:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        required: false
      - in: query
        name: verdict
        description: Only those with this verdict.
        schema:
          type: string
          enum:
          - pass
          - incomplete
          - fail
        required: false
      - in: query
        name: batch
        description: Only those of this batch; or, with `none`, those of no batch.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: project
        description: Only those whose project's name holds this text.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: created_after
        description: Only those accepted then or later.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: created_before
        description: Only those accepted before then.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/analyses/{id}:
    get:
      summary: Follow a job
      description: Gives its status and progress and, once it has ended, its `result` or its `error`.
      tags:
      - analyses
      operationId: get_analysis
      responses:
        '200':
          description: The job. The example's result is abridged.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 5f0c1e6a9d3b4c27a8e1f4b2c7d90a63
                status: succeeded
                progress: 1.0
                stage: null
                project: Two-story house
                verdict: pass
                attempts: 1
                created_at: '2026-06-01T14:30:00.000Z'
                started_at: '2026-06-01T14:30:00.010Z'
                finished_at: '2026-06-01T14:30:00.090Z'
                warnings: []
                result:
                  units:
                    force: tonf
                    length: m
                  verdict: pass
                  results:
                  - code: e030-2026
                    verdict: pass
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No job of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the job was given.
        schema:
          type: string
        required: true
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for up to N seconds (300 at most).'
        schema:
          type: string
        example: wait=30
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
    delete:
      summary: Delete a job
      description: Stops it if it is running, and removes it with its request, its result and its idempotency
        key.
      tags:
      - analyses
      operationId: delete_analysis
      responses:
        '204':
          description: It is gone.
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No job of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It is an item of a batch, which is deleted whole.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the job was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/analyses/{id}/request:
    get:
      summary: Fetch a job's request
      description: 'As it was sent, but in UTF-8. With the versions that its result names, it reproduces
        that

        result. An item of a batch that could not be read as JSON comes back as plain text.'
      tags:
      - analyses
      operationId: get_analysis_request
      responses:
        '200':
          description: The request.
          content:
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No job of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the job was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
  /v1/analyses/{id}/cancel:
    post:
      summary: Cancel a job
      description: Stops a queued or running job. One that has already ended stays as it is.
      tags:
      - analyses
      operationId: cancel_analysis
      responses:
        '200':
          description: The job as it now stands.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No job of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the job was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
  /v1/analyses/{id}/report:
    get:
      summary: Fetch a job's report
      description: The *memoria de cálculo*, made from the stored result. It is in Spanish unless `lang=en`.
      tags:
      - reports
      operationId: get_report
      responses:
        '200':
          description: The report.
          content:
            application/pdf:
              schema:
                type: string
                format: binary
            text/html:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No job of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job has not finished, or it ended with no result.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the job was given.
        schema:
          type: string
        required: true
      - in: query
        name: format
        description: By default `pdf`. The `xlsx` has every table.
        schema:
          type: string
          enum:
          - pdf
          - html
          - xlsx
        required: false
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
  /v1/validations:
    post:
      summary: Check a request
      description: 'Gives the errors and warnings that submitting it would, and stores nothing. Faults
        are what it

        is asked for, so its status is 200 whatever the body holds.'
      tags:
      - validations
      operationId: validate_request
      responses:
        '200':
          description: Its faults, if any.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Validation'
              example:
                errors: []
                warnings: []
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnalysisRequest'
            example:
              project:
                name: Two-story house
              units:
                force: tonf
                length: m
              site:
                district: Miraflores
                province: Lima
                vs30: 600
              category: C
              building:
                materials:
                  C210:
                    type: concrete
                    fc: 210 kgf/cm2
                sections:
                  COL:
                    shape: rectangle
                    b: 0.45
                    h: 0.45
                    material: C210
                  BEAM:
                    shape: rectangle
                    b: 30 cm
                    h: 50 cm
                    material: C210
                stories:
                - name: N1
                  height: 2.8
                - name: N2
                  height: 2.6
                columns:
                - at:
                  - 0
                  - 0
                  section: COL
                - at:
                  - 0
                  - 5
                  section: COL
                - at:
                  - 4
                  - 0
                  section: COL
                - at:
                  - 4
                  - 5
                  section: COL
                - at:
                  - 8
                  - 0
                  section: COL
                - at:
                  - 8
                  - 5
                  section: COL
                beams:
                - from:
                  - 0
                  - 0
                  to:
                  - 8
                  - 0
                  section: BEAM
                - from:
                  - 0
                  - 5
                  to:
                  - 8
                  - 5
                  section: BEAM
                - from:
                  - 0
                  - 0
                  to:
                  - 0
                  - 5
                  section: BEAM
                - from:
                  - 4
                  - 0
                  to:
                  - 4
                  - 5
                  section: BEAM
                - from:
                  - 8
                  - 0
                  to:
                  - 8
                  - 5
                  section: BEAM
                slabs:
                - outline:
                  - - 0
                    - 0
                  - - 8
                    - 0
                  - - 8
                    - 5
                  - - 0
                    - 5
                  dead: 0.5
                  live: 0.2
              codes:
              - id: e030-2026
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/batches:
    post:
      summary: Submit a batch
      description: 'As one JSON document, or as JSON Lines with a request on each line. All of it is stored
        before

        the answer. Each item is checked in its turn: a bad one fails alone, and is reported by index.'
      tags:
      - batches
      operationId: create_batch
      responses:
        '202':
          description: The batch, and the id of each job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AcceptedBatch'
        '400':
          description: The body is not JSON.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The body has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
              example:
                type: about:blank
                title: Unprocessable Content
                status: 422
                detail: The request has 1 fault; see `errors`.
                errors:
                - pointer: /building/stories/0/height
                  detail: Must be greater than zero. Got -3.
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The store is down or full, or the service is too busy. Nothing was created.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Any text of your own. Sent again with the same body, it gives what it gave the first
          time and creates nothing. With another body it is refused, with 422.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: webhook
        description: A URL that is sent a signed POST when it has ended.
        schema:
          type: string
          maxLength: 2000
        required: false
      - in: query
        name: name
        description: What to call it.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: start_at
        description: Nothing of it runs before this time.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
            example:
              analyses:
              - project:
                  name: Two-story house
                units:
                  force: tonf
                  length: m
                site:
                  district: Miraflores
                  province: Lima
                  vs30: 600
                category: C
                building:
                  materials:
                    C210:
                      type: concrete
                      fc: 210 kgf/cm2
                  sections:
                    COL:
                      shape: rectangle
                      b: 0.45
                      h: 0.45
                      material: C210
                    BEAM:
                      shape: rectangle
                      b: 30 cm
                      h: 50 cm
                      material: C210
                  stories:
                  - name: N1
                    height: 2.8
                  - name: N2
                    height: 2.6
                  columns:
                  - at:
                    - 0
                    - 0
                    section: COL
                  - at:
                    - 0
                    - 5
                    section: COL
                  - at:
                    - 4
                    - 0
                    section: COL
                  - at:
                    - 4
                    - 5
                    section: COL
                  - at:
                    - 8
                    - 0
                    section: COL
                  - at:
                    - 8
                    - 5
                    section: COL
                  beams:
                  - from:
                    - 0
                    - 0
                    to:
                    - 8
                    - 0
                    section: BEAM
                  - from:
                    - 0
                    - 5
                    to:
                    - 8
                    - 5
                    section: BEAM
                  - from:
                    - 0
                    - 0
                    to:
                    - 0
                    - 5
                    section: BEAM
                  - from:
                    - 4
                    - 0
                    to:
                    - 4
                    - 5
                    section: BEAM
                  - from:
                    - 8
                    - 0
                    to:
                    - 8
                    - 5
                    section: BEAM
                  slabs:
                  - outline:
                    - - 0
                      - 0
                    - - 8
                      - 0
                    - - 8
                      - 5
                    - - 0
                      - 5
                    dead: 0.5
                    live: 0.2
                codes:
                - id: e030-2026
          application/x-ndjson:
            schema:
              type: string
              format: binary
      security:
      - key: []
      - {}
    get:
      summary: List your batches
      description: The newest first. Pass `next` as `cursor` for the page that follows.
      tags:
      - batches
      operationId: list_batches
      responses:
        '200':
          description: A page of batches.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BatchPage'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: query
        name: limit
        description: How many a page holds; by default 50.
        schema:
          type: integer
          minimum: 1
          maximum: 1000
        required: false
      - in: query
        name: cursor
        description: The `next` of the page before.
        schema:
          type: string
        required: false
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/batches/{id}:
    get:
      summary: Follow a batch
      description: Counts its jobs by status and by verdict, and gives the first of those that failed.
      tags:
      - batches
      operationId: get_batch
      responses:
        '200':
          description: The batch.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No batch of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the batch was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
    delete:
      summary: Delete a batch
      description: Stops it, and removes it with all of its jobs and their results.
      tags:
      - batches
      operationId: delete_batch
      responses:
        '204':
          description: It is gone.
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No batch of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the batch was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/batches/{id}/cancel:
    post:
      summary: Cancel a batch
      description: Stops its queued and running jobs. Those that have ended keep their results.
      tags:
      - batches
      operationId: cancel_batch
      responses:
        '200':
          description: The batch as it now stands.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No batch of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the batch was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
  /v1/batches/{id}/summary:
    get:
      summary: Download a batch's summary
      description: A CSV file with each job's status, verdict, failed checks or error, as they stand now.
      tags:
      - batches
      operationId: get_batch_summary
      responses:
        '200':
          description: One row for each job.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No batch of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the batch was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
  /v1/batches/{id}/results:
    get:
      summary: Download a batch's results
      description: 'JSON Lines: every job in the batch''s order, with its `index` and its `result` or
        `error`.'
      tags:
      - batches
      operationId: get_batch_results
      responses:
        '200':
          description: One job on each line.
          content:
            application/x-ndjson:
              schema:
                type: string
                format: binary
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: No batch of yours has this id.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: path
        name: id
        description: The `id` that the batch was given.
        schema:
          type: string
        required: true
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    parameters:
    - in: path
      name: id
      required: true
      schema:
        type: string
        minLength: 1
  /v1/comparisons:
    post:
      summary: Compare alternatives
      description: 'Sets the results of finished analyses side by side; nothing is stored. To try the
        example,

        put in it the ids of two analyses of your own.'
      tags:
      - comparisons
      operationId: compare_analyses
      responses:
        '200':
          description: The comparison.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Alternatives'
        '400':
          description: The body is not JSON.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: An id is of no job of yours, and `errors` points at it.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The body has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
              example:
                type: about:blank
                title: Unprocessable Content
                status: 422
                detail: The request has 1 fault; see `errors`.
                errors:
                - pointer: /building/stories/0/height
                  detail: Must be greater than zero. Got -3.
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AlternativesRequest'
            example:
              analyses:
              - 5f0c1e6a9d3b4c27a8e1f4b2c7d90a63
              - b81d47c02e6f4a95936c0d5e7a1f28b4
              names:
              - Frames only
              - With walls
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/imports:
    post:
      summary: Turn ETABS files and accelerograms into a request
      description: 'Each file is recognised by its content. Add what the `warnings` ask for, and post
        the answer

        to `/v1/analyses`. Nothing is stored.'
      tags:
      - imports
      operationId: create_import
      responses:
        '200':
          description: The request, as far as the files fill it.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Imported'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The files are too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: A file cannot be read, and `errors` gives its line or cell.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: 'A text model (.e2k, .$et), tables (.xlsx, .csv) and accelerograms, or
                    else a JSON request and the accelerograms to add to it: 40 files and 64 MiB in all.'
                case:
                  type: array
                  items:
                    type: string
                  description: A load case of the tables, as `x=SDX`, where a warning asks for one. The
                    roles are x, y, static-x, static-y, drift-x, drift-y, design-x, design-y, modal, push-x,
                    push-y.
                units:
                  type: string
                  description: Of tables that state none, as `kN,mm`.
                record_unit:
                  type: array
                  items:
                    type: string
                  description: 'Of accelerograms that state none: g, m/s2, cm/s2, mm/s2, in/s2 or ft/s2.
                    FILE=VALUE applies to one file, and it may be repeated.'
                record_step:
                  type: array
                  items:
                    type: string
                  description: The time step, in seconds, of accelerograms that state none. FILE=VALUE
                    applies to one file, and it may be repeated.
                record_columns:
                  type: array
                  items:
                    type: string
                  description: What unnamed columns hold, as t,x,y,z, with _ for one to skip; or `series`
                    for one component written several numbers to a line. FILE=VALUE applies to one file,
                    and it may be repeated.
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/records/spectra:
    post:
      summary: Get the response spectra of accelerograms
      description: The files are read as an import reads them, and no building is needed. Nothing is stored.
      tags:
      - imports
      operationId: compute_record_spectra
      responses:
        '200':
          description: Each record's peaks and spectra.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordSpectra'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The files are too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: A file cannot be read, and `errors` gives its line or cell.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: 'Accelerograms: 40 files and 64 MiB in all.'
                periods:
                  type: string
                  description: The periods of the spectra, in seconds, from 0.01 to 20. Write them as
                    `0.2,1,2`.
                damping:
                  type: string
                  description: A fraction of critical; by default 0.05.
                record_unit:
                  type: array
                  items:
                    type: string
                  description: 'Of accelerograms that state none: g, m/s2, cm/s2, mm/s2, in/s2 or ft/s2.
                    FILE=VALUE applies to one file, and it may be repeated.'
                record_step:
                  type: array
                  items:
                    type: string
                  description: The time step, in seconds, of accelerograms that state none. FILE=VALUE
                    applies to one file, and it may be repeated.
                record_columns:
                  type: array
                  items:
                    type: string
                  description: What unnamed columns hold, as t,x,y,z, with _ for one to skip; or `series`
                    for one component written several numbers to a line. FILE=VALUE applies to one file,
                    and it may be repeated.
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/presizings:
    post:
      summary: Pre-size a building
      description: 'Sizes the members by rules of thumb, and enlarges them until no check of E.030 fails.
        Post the

        answer''s `request` to `/v1/analyses`. Columns times stories may be up to 500, and the facades

        up to 3,000 m². Nothing is stored.'
      tags:
      - presizings
      operationId: create_presizing
      responses:
        '200':
          description: The request and its notes, or why there is none.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Presizing'
        '400':
          description: The body is not JSON.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The body has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
              example:
                type: about:blank
                title: Unprocessable Content
                status: 422
                detail: The request has 1 fault; see `errors`.
                errors:
                - pointer: /building/stories/0/height
                  detail: Must be greater than zero. Got -3.
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: Other pre-sizings are in hand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Brief'
            example:
              site:
                district: Miraflores
                province: Lima
                vs30: 600
              grid:
                x:
                - 0
                - 5
                - 10
                - 15
                bays_y:
                - 4.5
                - 4.5
              stories: 4
              occupancy: dwelling
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/codes:
    get:
      summary: List the installed codes
      description: 'With their versions and Kuyuy''s. A plugin that could not be loaded is under `broken`,
        with its

        error; the rest keep working.'
      tags:
      - norms
      operationId: list_codes
      responses:
        '200':
          description: The codes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Catalogue'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/districts:
    get:
      summary: Find a district's seismic zone
      description: Looks districts up by name or by ubigeo. With no parameter, it lists them all.
      tags:
      - norms
      operationId: list_districts
      responses:
        '200':
          description: The districts that match.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Districts'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: query
        name: q
        description: Words in the district's name, province or department, or the start of its code.
        schema:
          type: string
          maxLength: 200
        required: false
        example: Miraflores Lima
      - in: query
        name: ubigeo
        description: Its INEI code.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: district
        description: Its whole name. Capitals and accents do not matter.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: name
        description: The same as `district`.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: province
        description: Its province.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: department
        description: Its department.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/spectra:
    get:
      summary: Get a design spectrum
      description: As JSON or, with `format=txt`, as the two columns of text that ETABS loads.
      tags:
      - norms
      operationId: get_spectrum
      responses:
        '200':
          description: The spectrum.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Spectrum'
            text/plain:
              schema:
                type: string
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: query
        name: zone
        description: The seismic zone, on the map of the edition that reads it.
        schema:
          type: integer
          minimum: 1
          maximum: 4
        required: false
        example: 4
      - in: query
        name: ubigeo
        description: The district's INEI code, which gives the zone.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: district
        description: The district's name, which gives the zone.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: province
        description: Tells districts of one name apart.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: department
        description: Tells districts of one name apart.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: soil
        description: The soil profile, as the edition that reads it names them.
        schema:
          type: string
          enum:
          - S0
          - S1
          - S2
          - S3
          - S4
          - S5
        required: false
        example: S2
      - in: query
        name: vs30
        description: Mean shear-wave velocity of the top 30 m (speed).
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: Ts
        description: The ground's measured predominant period (time).
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: S
        description: 'From a site study: the soil factor.'
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: Tp
        description: 'From a site study: the period that ends the plateau (time).'
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: TL
        description: 'From a site study: the period of constant displacement (time).'
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: code
        description: An edition of E.030; by default e030-2026.
        schema:
          type: string
          maxLength: 200
        required: false
        example: e030-2018
      - in: query
        name: category
        description: The category of use; by default C.
        schema:
          type: string
          enum:
          - A1
          - A2
          - B
          - C
          - D
        required: false
        example: C
      - in: query
        name: R
        description: The reduction factor. With no R and no system it is 1.
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
        example: 8
      - in: query
        name: system
        description: Gives R, with Ia and Ip.
        schema:
          type: string
          enum:
          - rc-frame
          - rc-dual
          - rc-walls
          - rc-limited-ductility
          - masonry
          - timber
          - steel-smf
          - steel-imf
          - steel-omf
          - steel-scbf
          - steel-ocbf
          - steel-ebf
          - inverted-pendulum
        required: false
      - in: query
        name: Ia
        description: With `system`; by default 1.
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: Ip
        description: With `system`; by default 1.
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: direction
        description: By default `horizontal`.
        schema:
          type: string
          enum:
          - horizontal
          - vertical
        required: false
      - in: query
        name: step
        description: Between periods; by default 0.02 s (time).
        schema:
          oneOf:
          - type: number
          - type: string
        required: false
      - in: query
        name: max_period
        description: The last period, in seconds; by default 10.
        schema:
          type: integer
          minimum: 1
          maximum: 30
        required: false
      - in: query
        name: format
        description: '`txt` is two columns, the period (s) and Sa (g), as ETABS loads a function from
          a file.'
        schema:
          type: string
          enum:
          - json
          - txt
        required: false
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /v1/webhook-secret:
    get:
      summary: Get your signing secret
      description: Webhooks are signed with it as Standard Webhooks lays down, so any of its libraries
        checks them.
      tags:
      - webhooks
      operationId: get_webhook_secret
      responses:
        '200':
          description: The secret.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookSecret'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
    post:
      summary: Replace your signing secret
      description: Every webhook that is sent from now on is signed with the new one.
      tags:
      - webhooks
      operationId: renew_webhook_secret
      responses:
        '200':
          description: The secret.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookSecret'
        '401':
          description: The service has keys, and none was sent that is in use.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The service has no key, and the call is not from its own machine.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The query has faults, and `errors` points at each.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests or unfinished jobs; see `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      parameters:
      - in: query
        name: lang
        description: The language of the messages, or of a report. It also gives each check a `title`.
          Left out, messages follow `Accept-Language`, and a report is in Spanish.
        schema:
          type: string
          enum:
          - es
          - en
      security:
      - key: []
      - {}
  /healthz:
    get:
      summary: Is the API alive?
      description: Touches neither the job store nor the broker.
      tags:
      - health
      operationId: check_alive
      responses:
        '200':
          description: It is alive.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
              example:
                status: ok
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /readyz:
    get:
      summary: Can the API accept jobs?
      description: 'Writes to the store, looks at the room on its disk, and asks the broker how many workers
        run.

        With no worker, jobs are accepted and wait.'
      tags:
      - health
      operationId: check_ready
      responses:
        '200':
          description: It can accept jobs.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
              example:
                status: ok
                workers: 1
        '503':
          description: It cannot, and `detail` names what is wrong.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /metrics:
    get:
      summary: Get metrics for Prometheus
      description: They are the whole service's, whichever API is asked, and name no client.
      tags:
      - health
      operationId: get_metrics
      responses:
        '200':
          description: The metrics.
          content:
            text/plain:
              schema:
                type: string
        default:
          description: Any other error.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
components:
  schemas:
    Project:
      type: object
      properties:
        name:
          type: string
          maxLength: 500
          description: The project's name.
        address:
          type: string
          maxLength: 500
          description: Its address.
        owner:
          type: string
          maxLength: 500
          description: Its owner.
        engineer:
          type: string
          maxLength: 500
          description: The responsible engineer.
        cip:
          type: string
          maxLength: 200
          description: The engineer's registration number.
        file_number:
          type: string
          maxLength: 200
          description: The permit office's file number.
      additionalProperties: false
    Units:
      type: object
      properties:
        force:
          type: string
          enum:
          - tonf
          - kgf
          - N
          - kN
          - MN
          - lbf
          - kip
          description: By default tonf.
        length:
          type: string
          enum:
          - m
          - cm
          - mm
          - in
          - ft
          description: By default m.
      additionalProperties: false
    Layer:
      type: object
      properties:
        thickness:
          oneOf:
          - type: number
          - type: string
          description: Of the layer (length).
        vs:
          oneOf:
          - type: number
          - type: string
          description: Shear-wave velocity (speed).
        n60:
          oneOf:
          - type: number
          - type: string
          description: Corrected SPT blow count, in a granular layer.
        su:
          oneOf:
          - type: number
          - type: string
          description: Undrained shear strength, in a cohesive layer (force per area).
        soft_clay:
          type: boolean
          description: Plasticity index over 20, water content over 40 % and Su under 25 kPa.
      required:
      - thickness
      additionalProperties: false
    Site:
      type: object
      properties:
        zone:
          type: integer
          minimum: 1
          maximum: 4
          description: The seismic zone, on the map of the edition that reads it.
        ubigeo:
          type: string
          maxLength: 200
          description: The district's INEI code, which gives the zone.
        district:
          type: string
          maxLength: 200
          description: The district's name, which gives the zone.
        province:
          type: string
          maxLength: 200
          description: Tells districts of one name apart.
        department:
          type: string
          maxLength: 200
          description: Tells districts of one name apart.
        soil:
          type: string
          enum:
          - S0
          - S1
          - S2
          - S3
          - S4
          - S5
          description: The soil profile, as the edition that reads it names them.
        vs30:
          oneOf:
          - type: number
          - type: string
          description: Mean shear-wave velocity of the top 30 m (speed).
        Ts:
          oneOf:
          - type: number
          - type: string
          description: The ground's measured predominant period (time).
        S:
          oneOf:
          - type: number
          - type: string
          description: 'From a site study: the soil factor.'
        Tp:
          oneOf:
          - type: number
          - type: string
          description: 'From a site study: the period that ends the plateau (time).'
        TL:
          oneOf:
          - type: number
          - type: string
          description: 'From a site study: the period of constant displacement (time).'
        layers:
          type: array
          minItems: 1
          maxItems: 200
          description: From the top down.
          items:
            $ref: '#/components/schemas/Layer'
        foundation_depth:
          oneOf:
          - type: number
          - type: string
          description: How much of `layers` is above the foundation's underside; by default 0 (length).
        spectrum:
          type: array
          minItems: 2
          maxItems: 2000
          description: 'From a site study: pairs of a period (s) and the elastic acceleration (g) at 5
            % damping, with U = 1 and R = 1. It is never taken below the norm''s.'
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        ground_improvement:
          type: boolean
          description: The site study includes the improvement of an exceptional soil.
      additionalProperties: false
    Use:
      type: object
      properties:
        category:
          type: string
          enum:
          - A1
          - A2
          - B
          - C
          - D
          description: The category of this use.
        share:
          oneOf:
          - type: number
          - type: string
          description: Its share of the floor area, basements left out.
      required:
      - category
      - share
      additionalProperties: false
    StoryStiffness:
      type: object
      properties:
        x:
          oneOf:
          - type: number
          - type: string
          description: Story shear over story drift along X (force per length).
        y:
          oneOf:
          - type: number
          - type: string
          description: Story shear over story drift along Y (force per length).
      required:
      - x
      - y
      additionalProperties: false
    StoryStrength:
      type: object
      properties:
        x:
          oneOf:
          - type: number
          - type: string
          description: Shear strength along X (force).
        y:
          oneOf:
          - type: number
          - type: string
          description: Shear strength along Y (force).
      required:
      - x
      - y
      additionalProperties: false
    Story:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
          description: By default N1, N2 and so on.
        height:
          oneOf:
          - type: number
          - type: string
          description: From the floor beneath (length).
        basement:
          type: boolean
          description: The story is below grade.
        roof:
          type: boolean
          description: Its floor is a roof. The top story's always is.
        weight:
          oneOf:
          - type: number
          - type: string
          description: The floor's seismic weight; replaces the computed one (force).
        center_of_mass:
          type: array
          minItems: 2
          maxItems: 2
          description: Replaces the computed one.
          items:
            oneOf:
            - type: number
            - type: string
        radius_of_gyration:
          oneOf:
          - type: number
          - type: string
          description: About the centre of mass; replaces the computed one (length).
        diaphragm:
          type: string
          enum:
          - rigid
          - semi-rigid
          - none
          description: Replaces the building's. `rigid` ties each floor as one body. `semi-rigid` lets
            its slabs deform, so they need a thickness and a material. `none` accepts floors that only
            beams hold together.
        stiffness:
          description: Only in a story model; on every story or none.
          $ref: '#/components/schemas/StoryStiffness'
        strength:
          description: Replaces the estimate; on every story or none.
          $ref: '#/components/schemas/StoryStrength'
      required:
      - height
      additionalProperties: false
    Fixity:
      type: object
      properties:
        axial:
          oneOf:
          - type: number
          - type: string
          description: Along the member (force per length).
        torsion:
          oneOf:
          - type: number
          - type: string
          description: About its axis, per radian (moment).
        m2:
          oneOf:
          - type: number
          - type: string
          description: For bending across the width, per radian (moment).
        m3:
          oneOf:
          - type: number
          - type: string
          description: For bending in the plane of the depth, per radian (moment).
      additionalProperties: false
    EndSprings:
      type: object
      properties:
        start:
          description: At the `from` end, or a column's foot.
          $ref: '#/components/schemas/Fixity'
        end:
          description: At the `to` end, or a column's top.
          $ref: '#/components/schemas/Fixity'
      additionalProperties: false
    FrameModifiers:
      type: object
      properties:
        area:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the axial stiffness.
        shear2:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the shear area along the depth.
        shear3:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the shear area along the width.
        torsion:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the torsion constant.
        i22:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the inertia for bending across the width.
        i33:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the inertia for bending in the plane of the depth.
        weight:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the weight, and with it the mass.
        mass:
          oneOf:
          - type: number
          - type: string
          description: Multiplies only a mass source's `self_mass`.
      additionalProperties: false
    Column:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        name:
          type: string
          maxLength: 200
          description: A label, such as its name in ETABS.
        section:
          type: string
          maxLength: 200
          description: Its section.
        angle:
          oneOf:
          - type: number
          - type: string
          description: Degrees about its own axis; for a column, anticlockwise in plan.
        releases:
          oneOf:
          - type: string
            enum:
            - pinned
          - type: object
            properties:
              start:
                minItems: 0
                maxItems: 4
                description: The forces that the `from` end, or a column's foot, does not take.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
              end:
                minItems: 0
                maxItems: 4
                description: The same at the `to` end, or a column's top. m3 bends the depth.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
          description: '`pinned` frees the moments at both ends.'
        rigid_zone:
          oneOf:
          - type: number
          - type: string
          description: The share of each end offset that is rigid.
        end_offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: At its start and end. By default a beam's reach the columns' faces, and a column's
            is the depth of the beams at its top. They act only with `rigid_zone`.
          items:
            oneOf:
            - type: number
            - type: string
        end_springs:
          description: Joints that are only partly rigid.
          $ref: '#/components/schemas/EndSprings'
        insertion:
          type: string
          enum:
          - bottom-left
          - bottom-center
          - bottom-right
          - middle-left
          - middle-center
          - middle-right
          - top-left
          - top-center
          - top-right
          - centroid
          description: The point of the section that lies on the line drawn; by default the centroid.
            Top is towards axis 2, and left towards axis 3.
        offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: Rigid arms [x, y, z] from the joints to the member's start and end.
          items:
            type: array
            minItems: 3
            maxItems: 3
            items:
              oneOf:
              - type: number
              - type: string
        modifiers:
          description: They multiply the section's own.
          $ref: '#/components/schemas/FrameModifiers'
        span:
          type: integer
          minimum: 1
          maximum: 150
          description: How many stories it spans, down from each of its `stories`. The floors that it
            passes hold it only where a beam or a wall meets it.
        drop:
          type: array
          minItems: 2
          maxItems: 2
          description: How far its foot and its top are below the story's floor, if they are not on floors.
          items:
            oneOf:
            - type: number
            - type: string
        at:
          type: array
          minItems: 2
          maxItems: 2
          description: Its axis, in plan.
          items:
            oneOf:
            - type: number
            - type: string
      required:
      - at
      - section
      additionalProperties: false
    Beam:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        name:
          type: string
          maxLength: 200
          description: A label, such as its name in ETABS.
        section:
          type: string
          maxLength: 200
          description: Its section.
        angle:
          oneOf:
          - type: number
          - type: string
          description: Degrees about its own axis; for a column, anticlockwise in plan.
        releases:
          oneOf:
          - type: string
            enum:
            - pinned
          - type: object
            properties:
              start:
                minItems: 0
                maxItems: 4
                description: The forces that the `from` end, or a column's foot, does not take.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
              end:
                minItems: 0
                maxItems: 4
                description: The same at the `to` end, or a column's top. m3 bends the depth.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
          description: '`pinned` frees the moments at both ends.'
        rigid_zone:
          oneOf:
          - type: number
          - type: string
          description: The share of each end offset that is rigid.
        end_offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: At its start and end. By default a beam's reach the columns' faces, and a column's
            is the depth of the beams at its top. They act only with `rigid_zone`.
          items:
            oneOf:
            - type: number
            - type: string
        end_springs:
          description: Joints that are only partly rigid.
          $ref: '#/components/schemas/EndSprings'
        insertion:
          type: string
          enum:
          - bottom-left
          - bottom-center
          - bottom-right
          - middle-left
          - middle-center
          - middle-right
          - top-left
          - top-center
          - top-right
          - centroid
          description: The point of the section that lies on the line drawn; by default the centroid.
            Top is towards axis 2, and left towards axis 3.
        offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: Rigid arms [x, y, z] from the joints to the member's start and end.
          items:
            type: array
            minItems: 3
            maxItems: 3
            items:
              oneOf:
              - type: number
              - type: string
        modifiers:
          description: They multiply the section's own.
          $ref: '#/components/schemas/FrameModifiers'
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: The other end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        drop:
          oneOf:
          - type: number
          - type: string
          description: How far it is below the floor, as at a stair landing (length).
        weighs_whole:
          type: boolean
          description: It weighs from axis to axis, and not by its clear length.
      required:
      - from
      - section
      - to
      additionalProperties: false
    Brace:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        name:
          type: string
          maxLength: 200
          description: A label, such as its name in ETABS.
        section:
          type: string
          maxLength: 200
          description: Its section.
        angle:
          oneOf:
          - type: number
          - type: string
          description: Degrees about its own axis; for a column, anticlockwise in plan.
        releases:
          oneOf:
          - type: string
            enum:
            - pinned
          - type: object
            properties:
              start:
                minItems: 0
                maxItems: 4
                description: The forces that the `from` end, or a column's foot, does not take.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
              end:
                minItems: 0
                maxItems: 4
                description: The same at the `to` end, or a column's top. m3 bends the depth.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
          description: '`pinned` frees the moments at both ends.'
        rigid_zone:
          oneOf:
          - type: number
          - type: string
          description: The share of each end offset that is rigid.
        end_offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: At its start and end. By default a beam's reach the columns' faces, and a column's
            is the depth of the beams at its top. They act only with `rigid_zone`.
          items:
            oneOf:
            - type: number
            - type: string
        end_springs:
          description: Joints that are only partly rigid.
          $ref: '#/components/schemas/EndSprings'
        insertion:
          type: string
          enum:
          - bottom-left
          - bottom-center
          - bottom-right
          - middle-left
          - middle-center
          - middle-right
          - top-left
          - top-center
          - top-right
          - centroid
          description: The point of the section that lies on the line drawn; by default the centroid.
            Top is towards axis 2, and left towards axis 3.
        offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: Rigid arms [x, y, z] from the joints to the member's start and end.
          items:
            type: array
            minItems: 3
            maxItems: 3
            items:
              oneOf:
              - type: number
              - type: string
        modifiers:
          description: They multiply the section's own.
          $ref: '#/components/schemas/FrameModifiers'
        span:
          type: integer
          minimum: 1
          maximum: 150
          description: How many stories it spans, down from each of its `stories`. The floors that it
            passes hold it only where a beam or a wall meets it.
        drop:
          type: array
          minItems: 2
          maxItems: 2
          description: How far its foot and its top are below the story's floor, if they are not on floors.
          items:
            oneOf:
            - type: number
            - type: string
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: The other end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
      required:
      - from
      - section
      - to
      additionalProperties: false
      description: It rises from the floor beneath, at `from`, to the story's own floor, at `to`.
    Hoops:
      type: object
      properties:
        bar:
          type: string
          enum:
          - 6mm
          - 8mm
          - 3/8
          - 12mm
          - 1/2
          - 5/8
          - 3/4
          - '1'
          - 1-3/8
          description: Their size.
        spacing:
          oneOf:
          - type: number
          - type: string
          description: At the member's ends (length).
        middle_spacing:
          oneOf:
          - type: number
          - type: string
          description: Between its end zones; by default the same (length).
        legs:
          type: integer
          minimum: 1
          maximum: 200
          description: Along the depth, or across a wall at each end; by default 2.
        cross_legs:
          type: integer
          minimum: 1
          maximum: 40
          description: Along a column's width, by default as many; along a wall, by default 2.
      required:
      - bar
      - spacing
      additionalProperties: false
    Mesh:
      type: object
      properties:
        bar:
          type: string
          enum:
          - 6mm
          - 8mm
          - 3/8
          - 12mm
          - 1/2
          - 5/8
          - 3/4
          - '1'
          - 1-3/8
          description: Their size.
        spacing:
          oneOf:
          - type: number
          - type: string
          description: Between them (length).
        layers:
          type: integer
          minimum: 1
          maximum: 4
          description: By default 2.
      required:
      - bar
      - spacing
      additionalProperties: false
    Reinforcement:
      type: object
      properties:
        top:
          oneOf:
          - type: string
          - type: number
          - type: array
            items:
              oneOf:
              - type: string
              - type: number
          description: A beam's top bars.
        bottom:
          oneOf:
          - type: string
          - type: number
          - type: array
            items:
              oneOf:
              - type: string
              - type: number
          description: A beam's bottom bars.
        slab:
          oneOf:
          - type: string
          - type: number
          description: The slab's bars that work with a beam's top ones, against its columns.
        bars:
          oneOf:
          - type: string
          - type: number
          description: 'A column''s bars: the largest go to its corners, and the rest along its sides.'
        positions:
          type: array
          minItems: 0
          maxItems: 400
          description: Instead, where each bar lies on axes 2 and 3, the largest first.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        spiral:
          type: boolean
          description: A round column's hoops are a spiral.
        hoops:
          description: In a wall, those that tie or confine its ends.
          $ref: '#/components/schemas/Hoops'
        cover:
          oneOf:
          - type: number
          - type: string
          description: To the hoops; by default 4 cm (length).
        vertical:
          description: A wall's vertical bars.
          $ref: '#/components/schemas/Mesh'
        horizontal:
          description: A wall's horizontal bars.
          $ref: '#/components/schemas/Mesh'
        ends:
          oneOf:
          - type: string
          - type: number
          description: The further vertical bars at each end of a wall.
        confined_length:
          oneOf:
          - type: number
          - type: string
          description: How far a wall's hoops reach from each end (length).
      additionalProperties: false
    Hinge:
      type: object
      properties:
        moment:
          oneOf:
          - type: number
          - type: string
          description: The strength at each end, about each axis; a wall's in its plane (moment).
        negative_moment:
          oneOf:
          - type: number
          - type: string
          description: A beam's in hogging, if it differs (moment).
        shear:
          oneOf:
          - type: number
          - type: string
          description: The shear strength (force).
        axial:
          oneOf:
          - type: number
          - type: string
          description: A brace's strength (force).
        compression:
          oneOf:
          - type: number
          - type: string
          description: A brace's in compression, if it differs (force).
        hardening:
          oneOf:
          - type: number
          - type: string
          description: The strength at `a`, over that at yield.
        a:
          oneOf:
          - type: number
          - type: string
          description: Where the strength drops.
        b:
          oneOf:
          - type: number
          - type: string
          description: Where it is lost.
        c:
          oneOf:
          - type: number
          - type: string
          description: The share of it that is left between those two.
        IO:
          oneOf:
          - type: number
          - type: string
          description: The limit for immediate occupancy.
        LS:
          oneOf:
          - type: number
          - type: string
          description: The limit for life safety.
        CP:
          oneOf:
          - type: number
          - type: string
          description: The limit for collapse prevention.
      additionalProperties: false
      description: Limits are plastic rotations in radians; in a brace, strains; in masonry, drifts.
    Opening:
      type: object
      properties:
        offset:
          oneOf:
          - type: number
          - type: string
          description: From the wall's `from` end to the opening (length).
        width:
          oneOf:
          - type: number
          - type: string
          description: Along the wall (length).
        sill:
          oneOf:
          - type: number
          - type: string
          description: From the floor beneath to the opening; by default 0 (length).
        height:
          oneOf:
          - type: number
          - type: string
          description: Of the opening (length).
      required:
      - height
      - offset
      - width
      additionalProperties: false
    ShellModifiers:
      type: object
      properties:
        f11:
          oneOf:
          - type: number
          - type: string
          description: 'Multiplies the stiffness in its plane along axis 1: in a wall, horizontal.'
        f22:
          oneOf:
          - type: number
          - type: string
          description: The same along axis 2, which sets a wall's bending in its plane.
        f12:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the shear stiffness in its plane.
        m11:
          oneOf:
          - type: number
          - type: string
          description: Multiplies bending out of its plane, along axis 1.
        m22:
          oneOf:
          - type: number
          - type: string
          description: Multiplies bending out of its plane, along axis 2.
        m12:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the twisting stiffness.
        weight:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the weight, and with it the mass.
        mass:
          oneOf:
          - type: number
          - type: string
          description: Multiplies only a mass source's `self_mass`.
      additionalProperties: false
    Wall:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: The other end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        thickness:
          oneOf:
          - type: number
          - type: string
          description: Its thickness (length).
        material:
          type: string
          maxLength: 200
          description: Its material.
        name:
          type: string
          maxLength: 200
          description: A label, such as its name in ETABS.
        reinforcement:
          description: Of the pier that it is part of.
          $ref: '#/components/schemas/Reinforcement'
        hinge:
          description: Of that pier in a pushover, in place of what its bars give.
          $ref: '#/components/schemas/Hinge'
        pier:
          type: string
          maxLength: 200
          description: The label of the pier that it is part of.
        spandrel:
          type: string
          maxLength: 200
          description: The label of the spandrel that it is part of.
        openings:
          type: array
          minItems: 0
          maxItems: 50
          description: Doors and windows, on each of its stories.
          items:
            $ref: '#/components/schemas/Opening'
        modifiers:
          description: Stiffness and weight modifiers.
          $ref: '#/components/schemas/ShellModifiers'
      required:
      - from
      - material
      - thickness
      - to
      additionalProperties: false
    Infill:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: The other end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        thickness:
          oneOf:
          - type: number
          - type: string
          description: Its thickness (length).
        material:
          type: string
          maxLength: 200
          description: Its material.
        height:
          oneOf:
          - type: number
          - type: string
          description: From the floor beneath, if it stops short of the beam (length).
        self_weight:
          type: boolean
          description: Adds its weight, by default. Set false if `dead` loads already hold it.
      required:
      - from
      - material
      - thickness
      - to
      additionalProperties: false
      description: It fills the bays between `from` and `to`, which are the axes of columns or wall ends.
    Slab:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        use:
          type: string
          enum:
          - floor
          - roof
          - storage
          - tank
          description: Sets the share of its live load in the seismic weight. By default `roof` on a roof,
            else `floor`.
        outline:
          type: array
          minItems: 3
          maxItems: 2000
          description: Its corners, in order.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        openings:
          type: array
          minItems: 0
          maxItems: 200
          description: The outline of each opening.
          items:
            type: array
            minItems: 3
            maxItems: 2000
            items:
              type: array
              minItems: 2
              maxItems: 2
              items:
                oneOf:
                - type: number
                - type: string
        dead:
          oneOf:
          - type: number
          - type: string
          description: Dead load, the slab's own weight included (force per area).
        live:
          oneOf:
          - type: number
          - type: string
          description: Live load, unreduced (force per area).
        occupancy:
          type: string
          enum:
          - dwelling
          - dwelling-corridor
          - office
          - office-archive
          - office-corridor
          - school
          - school-laboratory
          - school-workshop
          - school-corridor
          - hospital-ward
          - hospital-operating-room
          - hospital-laboratory
          - hospital-corridor
          - hotel
          - hotel-storage
          - hotel-corridor
          - library-reading-room
          - library-stacks
          - library-corridor
          - shop
          - shop-corridor
          - assembly-fixed-seats
          - assembly-movable-seats
          - assembly-stands
          - assembly-corridor
          - restaurant
          - gym
          - storage
          - car-park
          - roof
          - light-roof
          description: Gives E.020's live load where none is given. A store's also sets `use`.
        slope:
          oneOf:
          - type: number
          - type: string
          description: Of a `roof`, in degrees. It lowers the live load, and the slab stays level.
        movable_partitions:
          type: string
          enum:
          - half-height
          - full-height
          description: Adds their live load, by E.020.
        joist_depth:
          oneOf:
          - type: number
          - type: string
          description: 'Of a joist slab (losa aligerada): 17, 20, 25 or 30 cm. Adds its weight, which
            `dead` must then leave out (length).'
        span:
          type: string
          enum:
          - one-way-x
          - one-way-y
          - two-way
          description: How it carries its load to beams and walls; by default `two-way`.
        loads:
          type: object
          description: More loads per area, by load pattern.
          additionalProperties:
            oneOf:
            - type: number
            - type: string
        load_set:
          type: string
          maxLength: 200
          description: A set of loads to add.
        name:
          type: string
          maxLength: 200
          description: A label, such as its name in ETABS.
        drop:
          oneOf:
          - type: number
          - type: string
          description: How far it is below the floor, as at a stair landing (length).
        thickness:
          oneOf:
          - type: number
          - type: string
          description: With `material`, it gives the slab stiffness (length).
        material:
          type: string
          maxLength: 200
          description: Its material.
        model:
          type: string
          enum:
          - membrane
          - shell
          - thin-shell
          description: '`membrane`, the default, is stiff only in its plane. A `shell` also bends, and
            stiffens the frames; a `thin-shell` does so with no shear strain.'
        self_weight:
          type: boolean
          description: Adds the weight of its thickness, which `dead` must then leave out.
        modifiers:
          description: Stiffness and weight modifiers.
          $ref: '#/components/schemas/ShellModifiers'
        angle:
          oneOf:
          - type: number
          - type: string
          description: Degrees from X to its axis 1.
        meshed:
          type: boolean
          description: By default true. If false, it is cut only where members cross it.
      required:
      - outline
      additionalProperties: false
    LineLoad:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        use:
          type: string
          enum:
          - floor
          - roof
          - storage
          - tank
          description: Sets the share of its live load in the seismic weight. By default `roof` on a roof,
            else `floor`.
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: The other end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        dead:
          oneOf:
          - type: number
          - type: string
          description: Dead load on the story's own floor (force per length).
        live:
          oneOf:
          - type: number
          - type: string
          description: Live load, unreduced (force per length).
        loads:
          type: object
          description: More loads per length, by load pattern.
          additionalProperties:
            oneOf:
            - type: number
            - type: string
      required:
      - from
      - to
      additionalProperties: false
    PointLoad:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        use:
          type: string
          enum:
          - floor
          - roof
          - storage
          - tank
          description: Sets the share of its live load in the seismic weight. By default `roof` on a roof,
            else `floor`.
        at:
          type: array
          minItems: 2
          maxItems: 2
          description: Where it stands.
          items:
            oneOf:
            - type: number
            - type: string
        dead:
          oneOf:
          - type: number
          - type: string
          description: Dead load on the story's own floor (force).
        live:
          oneOf:
          - type: number
          - type: string
          description: Live load, unreduced (force).
        loads:
          type: object
          description: More forces, by load pattern.
          additionalProperties:
            oneOf:
            - type: number
            - type: string
      required:
      - at
      additionalProperties: false
    Support:
      type: object
      properties:
        type:
          type: string
          enum:
          - fixed
          - pinned
          - spring
          - free
          description: Under `spring`, a translation that is left out is held and a rotation is free.
            Any of them may be "held".
        at:
          type: array
          minItems: 2
          maxItems: 2
          description: Under one column. With no place, the support is under everything.
          items:
            oneOf:
            - type: number
            - type: string
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end of a wall's footing.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: Its other end.
          items:
            oneOf:
            - type: number
            - type: string
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories whose floors it holds; left out, it is at the base.
          items:
            type: string
            maxLength: 200
        drop:
          oneOf:
          - type: number
          - type: string
          description: How far below the floor of its story it is (length).
        x:
          oneOf:
          - type: number
          - type: string
          description: Spring along X; on a line, the whole footing's (force per length).
        y:
          oneOf:
          - type: number
          - type: string
          description: Spring along Y (force per length).
        z:
          oneOf:
          - type: number
          - type: string
          description: Vertical spring (force per length).
        rx:
          oneOf:
          - type: number
          - type: string
          description: Spring about X, per radian (moment).
        ry:
          oneOf:
          - type: number
          - type: string
          description: Spring about Y, per radian (moment).
        rz:
          oneOf:
          - type: number
          - type: string
          description: Spring about Z, per radian (moment).
      required:
      - type
      additionalProperties: false
    Diaphragm:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: The stories that it is on; left out, all of them.
          items:
            type: string
            maxLength: 200
        name:
          type: string
          maxLength: 200
          description: Entries of one name on one story are one diaphragm.
        drop:
          oneOf:
          - type: number
          - type: string
          description: How far below the floor these joints are (length).
        outlines:
          type: array
          minItems: 0
          maxItems: 2000
          description: It holds the joints within these.
          items:
            type: array
            minItems: 3
            maxItems: 2000
            items:
              type: array
              minItems: 2
              maxItems: 2
              items:
                oneOf:
                - type: number
                - type: string
        points:
          type: array
          minItems: 0
          maxItems: 20000
          description: It holds the joints at these points.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        except:
          type: array
          minItems: 0
          maxItems: 20000
          description: Joints within its outlines that it leaves free.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
      required:
      - name
      additionalProperties: false
    MassSource:
      type: object
      properties:
        self_weight:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the weight of members, and of slabs with `self_weight`.
        dead:
          oneOf:
          - type: number
          - type: string
          description: Multiplies every other dead load, the dead patterns included.
        live:
          oneOf:
          - type: number
          - type: string
          description: Multiplies every live load, the live patterns included.
        patterns:
          type: object
          description: Adds each of these patterns, times its factor.
          additionalProperties:
            oneOf:
            - type: number
            - type: string
        self_mass:
          oneOf:
          - type: number
          - type: string
          description: Multiplies the mass of members and slabs, with their `mass` modifiers.
        vertical:
          type: boolean
          description: The mass also moves up and down.
      additionalProperties: false
    Placed:
      type: object
      properties:
        top:
          oneOf:
          - type: string
          - type: number
          - type: array
            items:
              oneOf:
              - type: string
              - type: number
          description: A beam's top bars.
        bottom:
          oneOf:
          - type: string
          - type: number
          - type: array
            items:
              oneOf:
              - type: string
              - type: number
          description: A beam's bottom bars.
        slab:
          oneOf:
          - type: string
          - type: number
          description: The slab's bars that work with a beam's top ones, against its columns.
        bars:
          oneOf:
          - type: string
          - type: number
          description: 'A column''s bars: the largest go to its corners, and the rest along its sides.'
        positions:
          type: array
          minItems: 0
          maxItems: 400
          description: Instead, where each bar lies on axes 2 and 3, the largest first.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        spiral:
          type: boolean
          description: A round column's hoops are a spiral.
        hoops:
          description: In a wall, those that tie or confine its ends.
          $ref: '#/components/schemas/Hoops'
        cover:
          oneOf:
          - type: number
          - type: string
          description: To the hoops; by default 4 cm (length).
        vertical:
          description: A wall's vertical bars.
          $ref: '#/components/schemas/Mesh'
        horizontal:
          description: A wall's horizontal bars.
          $ref: '#/components/schemas/Mesh'
        ends:
          oneOf:
          - type: string
          - type: number
          description: The further vertical bars at each end of a wall.
        confined_length:
          oneOf:
          - type: number
          - type: string
          description: How far a wall's hoops reach from each end (length).
        type:
          type: string
          enum:
          - beam
          - column
          - wall
          description: The kind of member.
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: Left out, all of them.
          items:
            type: string
            maxLength: 200
        at:
          type: array
          minItems: 2
          maxItems: 2
          description: A column's axis.
          items:
            oneOf:
            - type: number
            - type: string
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end of a beam's span, or of a wall's pier.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: Its other end.
          items:
            oneOf:
            - type: number
            - type: string
        drop:
          oneOf:
          - type: number
          - type: string
          description: How far a beam is below its floor (length).
      required:
      - type
      additionalProperties: false
    PlacedHinge:
      type: object
      properties:
        moment:
          oneOf:
          - type: number
          - type: string
          description: The strength at each end, about each axis; a wall's in its plane (moment).
        negative_moment:
          oneOf:
          - type: number
          - type: string
          description: A beam's in hogging, if it differs (moment).
        shear:
          oneOf:
          - type: number
          - type: string
          description: The shear strength (force).
        axial:
          oneOf:
          - type: number
          - type: string
          description: A brace's strength (force).
        compression:
          oneOf:
          - type: number
          - type: string
          description: A brace's in compression, if it differs (force).
        hardening:
          oneOf:
          - type: number
          - type: string
          description: The strength at `a`, over that at yield.
        a:
          oneOf:
          - type: number
          - type: string
          description: Where the strength drops.
        b:
          oneOf:
          - type: number
          - type: string
          description: Where it is lost.
        c:
          oneOf:
          - type: number
          - type: string
          description: The share of it that is left between those two.
        IO:
          oneOf:
          - type: number
          - type: string
          description: The limit for immediate occupancy.
        LS:
          oneOf:
          - type: number
          - type: string
          description: The limit for life safety.
        CP:
          oneOf:
          - type: number
          - type: string
          description: The limit for collapse prevention.
        type:
          type: string
          enum:
          - beam
          - column
          - wall
          description: The kind of member.
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: Left out, all of them.
          items:
            type: string
            maxLength: 200
        at:
          type: array
          minItems: 2
          maxItems: 2
          description: A column's axis.
          items:
            oneOf:
            - type: number
            - type: string
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end of a beam's span, or of a wall's pier.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: Its other end.
          items:
            oneOf:
            - type: number
            - type: string
        drop:
          oneOf:
          - type: number
          - type: string
          description: How far a beam is below its floor (length).
      required:
      - type
      additionalProperties: false
    Bounds:
      type: object
      properties:
        Qd:
          type: array
          minItems: 2
          maxItems: 2
          description: The lower and upper factor on Qd, or on friction.
          items:
            oneOf:
            - type: number
            - type: string
        kd:
          type: array
          minItems: 2
          maxItems: 2
          description: The lower and upper factor on kd, or on an effective stiffness.
          items:
            oneOf:
            - type: number
            - type: string
      additionalProperties: false
    Device:
      type: object
      properties:
        type:
          type: string
          enum:
          - bilinear
          - lrb
          - hdr
          - rubber
          - slider
          - pendulum
          description: '`bilinear` takes Qd, kd and Dy; `lrb` Qd and kd, or its geometry; `hdr` stiffness
            or geometry, and damping; `rubber` stiffness or geometry; `slider` friction; `pendulum` friction
            and radius.'
        Qd:
          oneOf:
          - type: number
          - type: string
          description: The force at zero displacement (force).
        kd:
          oneOf:
          - type: number
          - type: string
          description: The stiffness after yielding (force per length).
        ke:
          oneOf:
          - type: number
          - type: string
          description: The stiffness before yielding; in an lrb, by default 10·kd (force per length).
        Dy:
          oneOf:
          - type: number
          - type: string
          description: The displacement at which it yields or slides (length).
        stiffness:
          oneOf:
          - type: number
          - type: string
          description: Effective stiffness (force per length).
        damping:
          oneOf:
          - type: number
          - type: string
          description: Effective damping, as a fraction.
        displacement:
          oneOf:
          - type: number
          - type: string
          description: At which those two hold; by default the rubber's thickness. With neither, constant
            (length).
        friction:
          oneOf:
          - type: number
          - type: string
          description: The coefficient of friction.
        lubricated:
          type: boolean
          description: Its sliding surface is lubricated.
        radius:
          oneOf:
          - type: number
          - type: string
          description: A pendulum's effective radius (length).
        diameter:
          oneOf:
          - type: number
          - type: string
          description: Of the bonded rubber (length).
        rubber_thickness:
          oneOf:
          - type: number
          - type: string
          description: Of all its layers (length).
        layer_thickness:
          oneOf:
          - type: number
          - type: string
          description: Of one layer (length).
        G:
          oneOf:
          - type: number
          - type: string
          description: The rubber's shear modulus (force per area).
        lead_diameter:
          oneOf:
          - type: number
          - type: string
          description: Of the lead core (length).
        lead_yield:
          oneOf:
          - type: number
          - type: string
          description: The lead's yield stress; by default 8 MPa (force per area).
        vertical_stiffness:
          oneOf:
          - type: number
          - type: string
          description: In compression (force per length).
        capacity:
          oneOf:
          - type: number
          - type: string
          description: Its rated axial load in an earthquake, at its rated travel (force).
        travel:
          oneOf:
          - type: number
          - type: string
          description: Its rated displacement, each way (length).
        tension_capacity:
          oneOf:
          - type: number
          - type: string
          description: The tension that its maker has shown it to take (force).
        class:
          type: string
          enum:
          - I
          - II
          description: '`I` if the designer has approved the maker''s qualification data; by default `II`.'
        bounds:
          description: They replace the norm's factors.
          $ref: '#/components/schemas/Bounds'
      required:
      - type
      additionalProperties: false
    AxialLoads:
      type: object
      properties:
        average:
          oneOf:
          - type: number
          - type: string
          description: Dead load and half of the live (force).
        max:
          oneOf:
          - type: number
          - type: string
          description: The largest, with the earthquake (force).
        min:
          oneOf:
          - type: number
          - type: string
          description: The smallest, with the earthquake; negative in tension (force).
      required:
      - average
      - max
      additionalProperties: false
    Bearing:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
          description: What to call it; by default its number.
        at:
          type: array
          minItems: 2
          maxItems: 2
          description: Where it is. Give it on every bearing or on none.
          items:
            oneOf:
            - type: number
            - type: string
        device:
          type: string
          maxLength: 200
          description: Its device.
        loads:
          description: From another analysis; the worse of these and our own count.
          $ref: '#/components/schemas/AxialLoads'
      required:
      - device
      additionalProperties: false
    Effective:
      type: object
      properties:
        stiffness:
          oneOf:
          - type: number
          - type: string
          description: Of all the bearings together (force per length).
        damping:
          oneOf:
          - type: number
          - type: string
          description: As a fraction.
        bounds:
          type: array
          minItems: 2
          maxItems: 2
          description: Factors on the stiffness; by default those of high-damping rubber.
          items:
            oneOf:
            - type: number
            - type: string
      required:
      - damping
      - stiffness
      additionalProperties: false
    BaseBeam:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
          description: A label, such as its name in ETABS.
        section:
          type: string
          maxLength: 200
          description: Its section.
        angle:
          oneOf:
          - type: number
          - type: string
          description: Degrees about its own axis; for a column, anticlockwise in plan.
        releases:
          oneOf:
          - type: string
            enum:
            - pinned
          - type: object
            properties:
              start:
                minItems: 0
                maxItems: 4
                description: The forces that the `from` end, or a column's foot, does not take.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
              end:
                minItems: 0
                maxItems: 4
                description: The same at the `to` end, or a column's top. m3 bends the depth.
                type: array
                items:
                  type: string
                  enum:
                  - axial
                  - torsion
                  - m2
                  - m3
          description: '`pinned` frees the moments at both ends.'
        rigid_zone:
          oneOf:
          - type: number
          - type: string
          description: The share of each end offset that is rigid.
        end_offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: At its start and end. By default a beam's reach the columns' faces, and a column's
            is the depth of the beams at its top. They act only with `rigid_zone`.
          items:
            oneOf:
            - type: number
            - type: string
        end_springs:
          description: Joints that are only partly rigid.
          $ref: '#/components/schemas/EndSprings'
        insertion:
          type: string
          enum:
          - bottom-left
          - bottom-center
          - bottom-right
          - middle-left
          - middle-center
          - middle-right
          - top-left
          - top-center
          - top-right
          - centroid
          description: The point of the section that lies on the line drawn; by default the centroid.
            Top is towards axis 2, and left towards axis 3.
        offsets:
          type: array
          minItems: 2
          maxItems: 2
          description: Rigid arms [x, y, z] from the joints to the member's start and end.
          items:
            type: array
            minItems: 3
            maxItems: 3
            items:
              oneOf:
              - type: number
              - type: string
        modifiers:
          description: They multiply the section's own.
          $ref: '#/components/schemas/FrameModifiers'
        from:
          type: array
          minItems: 2
          maxItems: 2
          description: One end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        to:
          type: array
          minItems: 2
          maxItems: 2
          description: The other end, in plan.
          items:
            oneOf:
            - type: number
            - type: string
        weighs_whole:
          type: boolean
          description: It weighs from axis to axis, and not by its clear length.
      required:
      - from
      - section
      - to
      additionalProperties: false
    Isolation:
      type: object
      properties:
        base_weight:
          oneOf:
          - type: number
          - type: string
          description: The base level's whole seismic weight (force).
        base_live:
          oneOf:
          - type: number
          - type: string
          description: Its live load, unreduced; by default in the first story's proportion (force).
        center_of_mass:
          type: array
          minItems: 2
          maxItems: 2
          description: Of the base level; by default the first story's.
          items:
            oneOf:
            - type: number
            - type: string
        radius_of_gyration:
          oneOf:
          - type: number
          - type: string
          description: By default the first story's (length).
        devices:
          type: object
          description: By name.
          additionalProperties:
            $ref: '#/components/schemas/Device'
        bearings:
          type: array
          minItems: 1
          maxItems: 1000
          description: Each one's place and device.
          items:
            $ref: '#/components/schemas/Bearing'
        effective:
          description: The whole system's values, which replace the devices'.
          $ref: '#/components/schemas/Effective'
        beams:
          type: array
          minItems: 0
          maxItems: 20000
          description: The base level's own. Without them it is a rigid body.
          items:
            $ref: '#/components/schemas/BaseBeam'
        moat:
          oneOf:
          - type: number
          - type: string
          description: The clear distance to walls, obstacles and property lines (length).
        pedestal:
          oneOf:
          - type: number
          - type: string
          description: From the bearings' tops to the base level's underside (length).
        wind_speed:
          oneOf:
          - type: number
          - type: string
          description: E.020's, at 10 m; by default 130 km/h (speed).
        wind_shear:
          oneOf:
          - type: number
          - type: string
          description: Unfactored; it replaces that from `wind_speed` (force).
      required:
      - base_weight
      additionalProperties: false
    Foundation:
      type: object
      properties:
        outline:
          type: array
          minItems: 3
          maxItems: 2000
          description: Its outer edge, about which the building would overturn.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        weight:
          oneOf:
          - type: number
          - type: string
          description: Its weight, with the soil on it; by default 0 (force).
        depth:
          oneOf:
          - type: number
          - type: string
          description: From the model's base to its underside; by default 0 (length).
      required:
      - outline
      additionalProperties: false
    Setback:
      type: object
      properties:
        x:
          oneOf:
          - type: number
          - type: string
          description: The least distance to a property line along X (length).
        y:
          oneOf:
          - type: number
          - type: string
          description: The least distance to a property line along Y (length).
      additionalProperties: false
    Neighbor:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
          description: What to call it.
        direction:
          type: string
          enum:
          - x
          - y
          description: The direction across the gap.
        gap:
          oneOf:
          - type: number
          - type: string
          description: The clear distance to it (length).
        height:
          oneOf:
          - type: number
          - type: string
          description: Above the ground; by default as tall as this building (length).
        displacement:
          oneOf:
          - type: number
          - type: string
          description: Its largest amplified displacement towards us (length).
        without_joint:
          type: boolean
          description: It exists, and did not leave its own share of the joint.
      required:
      - direction
      - gap
      additionalProperties: false
    Nonstructural:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
          description: What to call it.
        type:
          type: string
          enum:
          - exterior
          - partition
          - rooftop
          - equipment
          - sign
          - fence
          description: '`exterior`: could fall outside; `partition`: an interior wall; `rooftop`: a tank,
            machine room, pergola or parapet; `equipment`: rigid and rigidly fixed; `sign`: also a chimney,
            tower or antenna; `fence`.'
        weight:
          oneOf:
          - type: number
          - type: string
          description: Its weight, which is not added to the building's (force).
        story:
          type: string
          maxLength: 200
          description: The story whose floor holds it; left out, it stands on the ground.
        spans_story:
          type: boolean
          description: It is also held by the floor beneath, as a wall is.
      required:
      - name
      - type
      - weight
      additionalProperties: false
    Material:
      type: object
      properties:
        type:
          type: string
          enum:
          - concrete
          - masonry
          - steel
          - timber
          description: What the material is.
        fc:
          oneOf:
          - type: number
          - type: string
          description: 'Concrete: its strength f''c (force per area).'
        fm:
          oneOf:
          - type: number
          - type: string
          description: 'Masonry: its prism strength f''m (force per area).'
        fy:
          oneOf:
          - type: number
          - type: string
          description: 'Yield stress: of steel, by default 250 MPa; of concrete''s bars, 4200 kgf/cm²
            (force per area).'
        vm:
          oneOf:
          - type: number
          - type: string
          description: 'Masonry: its shear strength v''m; by default from E.070''s table 9 (force per
            area).'
        E:
          oneOf:
          - type: number
          - type: string
          description: Elastic modulus. By default 15000·√f'c kgf/cm² (concrete), 500·f'm (masonry) or
            200 000 MPa (steel) (force per area).
        G:
          oneOf:
          - type: number
          - type: string
          description: Shear modulus. By default from E and `poisson`; E/16 for timber (force per area).
        poisson:
          oneOf:
          - type: number
          - type: string
          description: By default 0.15, 0.25 (masonry) or 0.3 (steel).
        unit_weight:
          oneOf:
          - type: number
          - type: string
          description: By default 2400 (concrete), 1800 (masonry) or 7850 kgf/m³ (steel) (force per volume).
        unit_mass:
          oneOf:
          - type: number
          - type: string
          description: Its mass per volume times g, for a mass source's `self_mass`; by default `unit_weight`
            (force per volume).
      required:
      - type
      additionalProperties: false
    Section:
      type: object
      properties:
        shape:
          type: string
          enum:
          - rectangle
          - circle
          - L
          - T
          - I
          - tube
          - pipe
          - library
          - properties
          description: '`rectangle` takes b, h; `circle` d; `pipe` d, t; `L`, `T`, `I` and `tube` b, h
            and either t or tf, tw; `properties` area, i22, i33, torsion; `library` a name.'
        material:
          type: string
          maxLength: 200
          description: Its material.
        name:
          type: string
          maxLength: 200
          description: A rolled steel shape, such as W8X31, HSS6X6X1/4 or IPE300.
        b:
          oneOf:
          - type: number
          - type: string
          description: 'Width: along Y in a column at angle 0 (length).'
        h:
          oneOf:
          - type: number
          - type: string
          description: 'Depth: along X in a column at angle 0, vertical in a beam (length).'
        t:
          oneOf:
          - type: number
          - type: string
          description: Thickness of a pipe, or of both flange and web (length).
        tf:
          oneOf:
          - type: number
          - type: string
          description: Thickness of the flange, which is b wide (length).
        tw:
          oneOf:
          - type: number
          - type: string
          description: Thickness of the web, which is h deep (length).
        area:
          oneOf:
          - type: number
          - type: string
          description: Area (area).
        i22:
          oneOf:
          - type: number
          - type: string
          description: Inertia for bending across the width (moment of inertia).
        i33:
          oneOf:
          - type: number
          - type: string
          description: Inertia for bending in the plane of the depth (moment of inertia).
        torsion:
          oneOf:
          - type: number
          - type: string
          description: Torsion constant J (moment of inertia).
        shear2:
          oneOf:
          - type: number
          - type: string
          description: Shear area along the depth; left out, no shear strain (area).
        shear3:
          oneOf:
          - type: number
          - type: string
          description: Shear area along the width; left out, no shear strain (area).
        mirror:
          type: boolean
          description: Turns the section over across its width, as for a left-handed L.
        reinforcement:
          description: Of every member of this section.
          $ref: '#/components/schemas/Reinforcement'
        hinge:
          description: For a pushover, in place of what its bars give.
          $ref: '#/components/schemas/Hinge'
        modifiers:
          description: For every member of this section.
          $ref: '#/components/schemas/FrameModifiers'
        d:
          oneOf:
          - type: number
          - type: string
          description: Outer diameter (length).
      required:
      - material
      - shape
      additionalProperties: false
    Pattern:
      type: object
      properties:
        type:
          type: string
          enum:
          - dead
          - live
          - roof-live
          - other
          description: How a code's seismic weight counts it. It leaves `other` out.
      required:
      - type
      additionalProperties: false
    Block:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: From the bottom up.
          items:
            $ref: '#/components/schemas/Story'
        columns:
          type: array
          minItems: 0
          maxItems: 20000
          description: Each spans its stories from floor to floor.
          items:
            $ref: '#/components/schemas/Column'
        beams:
          type: array
          minItems: 0
          maxItems: 20000
          description: Each is joined to every member that it meets.
          items:
            $ref: '#/components/schemas/Beam'
        braces:
          type: array
          minItems: 0
          maxItems: 20000
          description: Each rises from `from` to `to` within a story.
          items:
            $ref: '#/components/schemas/Brace'
        walls:
          type: array
          minItems: 0
          maxItems: 5000
          description: Structural walls, meshed as shells.
          items:
            $ref: '#/components/schemas/Wall'
        infills:
          type: array
          minItems: 0
          maxItems: 500
          description: Masonry infill that is not isolated from its frame.
          items:
            $ref: '#/components/schemas/Infill'
        slabs:
          type: array
          minItems: 0
          maxItems: 5000
          description: They give weight and the diaphragm.
          items:
            $ref: '#/components/schemas/Slab'
        line_loads:
          type: array
          minItems: 0
          maxItems: 20000
          description: Such as parapets and partitions.
          items:
            $ref: '#/components/schemas/LineLoad'
        point_loads:
          type: array
          minItems: 0
          maxItems: 5000
          description: Such as tanks and machines.
          items:
            $ref: '#/components/schemas/PointLoad'
        supports:
          type: array
          minItems: 0
          maxItems: 5000
          description: Left out, the base is fixed.
          items:
            $ref: '#/components/schemas/Support'
        mesh_size:
          oneOf:
          - type: number
          - type: string
          description: The largest side of a wall's shells (length).
        slab_mesh_size:
          oneOf:
          - type: number
          - type: string
          description: The same for slabs; by default 1.25 m (length).
        diaphragm:
          type: string
          enum:
          - rigid
          - semi-rigid
          - none
          description: By default `rigid` ties each floor as one body. `semi-rigid` lets its slabs deform,
            so they need a thickness and a material. `none` accepts floors that only beams hold together.
        diaphragms:
          type: array
          minItems: 0
          maxItems: 1000
          description: Rigid diaphragms that hold part of a floor. A story that has any has no other.
          items:
            $ref: '#/components/schemas/Diaphragm'
        lumped_mass:
          type: boolean
          description: Puts the mass on the joints, as ETABS does, even under rigid floors.
        mass_source:
          description: Replaces the code's seismic weight. A check fails where it is lighter.
          $ref: '#/components/schemas/MassSource'
        p_delta:
          oneOf:
          - type: boolean
          - type: object
            properties:
              self_weight:
                oneOf:
                - type: number
                - type: string
                description: Multiplies the weight of members, and of slabs with `self_weight`.
              dead:
                oneOf:
                - type: number
                - type: string
                description: Multiplies every other dead load, the dead patterns included.
              live:
                oneOf:
                - type: number
                - type: string
                description: Multiplies every live load, the live patterns included.
              patterns:
                description: Adds each of these patterns, times its factor.
          description: 'The gravity load that softens the structure: true for the dead load and half of
            the live.'
        reinforcement:
          type: array
          minItems: 0
          maxItems: 50000
          description: Members' own, by place, as a design returns it. It replaces their section's.
          items:
            $ref: '#/components/schemas/Placed'
        hinges:
          type: array
          minItems: 0
          maxItems: 20000
          description: Members' own, by place, for a pushover. Each key replaces their section's.
          items:
            $ref: '#/components/schemas/PlacedHinge'
        isolation:
          description: A base level on bearings, under the first story.
          $ref: '#/components/schemas/Isolation'
        system:
          oneOf:
          - type: string
            enum:
            - rc-frame
            - rc-dual
            - rc-walls
            - rc-limited-ductility
            - masonry
            - timber
            - steel-smf
            - steel-imf
            - steel-omf
            - steel-scbf
            - steel-ocbf
            - steel-ebf
            - inverted-pendulum
          - type: object
            properties:
              x:
                type: string
                enum:
                - rc-frame
                - rc-dual
                - rc-walls
                - rc-limited-ductility
                - masonry
                - timber
                - steel-smf
                - steel-imf
                - steel-omf
                - steel-scbf
                - steel-ocbf
                - steel-ebf
                - inverted-pendulum
                description: Along X.
              y:
                type: string
                enum:
                - rc-frame
                - rc-dual
                - rc-walls
                - rc-limited-ductility
                - masonry
                - timber
                - steel-smf
                - steel-imf
                - steel-omf
                - steel-scbf
                - steel-ocbf
                - steel-ebf
                - inverted-pendulum
                description: Along Y.
          description: 'The structural system: one for both directions, or `x` and `y`. It may be left
            out for a 3D model of concrete or masonry. A check fails if the model contradicts it.'
        partitions:
          type: string
          enum:
          - unmodelled
          - isolated
          - modelled
          description: Unless they are `isolated` or `modelled`, a computed period is multiplied by 0.85.
        light_roof:
          type: boolean
          description: The roof is a light covering, with a live load of at most 0.30 kPa.
        industrial:
          type: boolean
          description: An industrial building, whose `drift_limit` may be up to twice the norm's.
        foundation:
          description: For the overturning check.
          $ref: '#/components/schemas/Foundation'
        setback:
          description: Distances to the property lines.
          $ref: '#/components/schemas/Setback'
        neighbors:
          type: array
          minItems: 0
          maxItems: 20
          description: Adjacent buildings.
          items:
            $ref: '#/components/schemas/Neighbor'
        nonstructural:
          type: array
          minItems: 0
          maxItems: 1000
          description: Elements whose seismic forces are wanted.
          items:
            $ref: '#/components/schemas/Nonstructural'
        name:
          type: string
          maxLength: 200
          description: What to call the block.
      required:
      - name
      additionalProperties: false
    Joint:
      type: object
      properties:
        between:
          type: array
          minItems: 2
          maxItems: 2
          description: The two blocks.
          items:
            type: string
            maxLength: 200
        gap:
          oneOf:
          - type: number
          - type: string
          description: The joint's clear width (length).
        direction:
          type: string
          enum:
          - x
          - y
          description: The direction across it; left out, the worse one.
      required:
      - between
      - gap
      additionalProperties: false
    Building:
      type: object
      properties:
        stories:
          type: array
          minItems: 1
          maxItems: 150
          description: From the bottom up.
          items:
            $ref: '#/components/schemas/Story'
        columns:
          type: array
          minItems: 0
          maxItems: 20000
          description: Each spans its stories from floor to floor.
          items:
            $ref: '#/components/schemas/Column'
        beams:
          type: array
          minItems: 0
          maxItems: 20000
          description: Each is joined to every member that it meets.
          items:
            $ref: '#/components/schemas/Beam'
        braces:
          type: array
          minItems: 0
          maxItems: 20000
          description: Each rises from `from` to `to` within a story.
          items:
            $ref: '#/components/schemas/Brace'
        walls:
          type: array
          minItems: 0
          maxItems: 5000
          description: Structural walls, meshed as shells.
          items:
            $ref: '#/components/schemas/Wall'
        infills:
          type: array
          minItems: 0
          maxItems: 500
          description: Masonry infill that is not isolated from its frame.
          items:
            $ref: '#/components/schemas/Infill'
        slabs:
          type: array
          minItems: 0
          maxItems: 5000
          description: They give weight and the diaphragm.
          items:
            $ref: '#/components/schemas/Slab'
        line_loads:
          type: array
          minItems: 0
          maxItems: 20000
          description: Such as parapets and partitions.
          items:
            $ref: '#/components/schemas/LineLoad'
        point_loads:
          type: array
          minItems: 0
          maxItems: 5000
          description: Such as tanks and machines.
          items:
            $ref: '#/components/schemas/PointLoad'
        supports:
          type: array
          minItems: 0
          maxItems: 5000
          description: Left out, the base is fixed.
          items:
            $ref: '#/components/schemas/Support'
        mesh_size:
          oneOf:
          - type: number
          - type: string
          description: The largest side of a wall's shells (length).
        slab_mesh_size:
          oneOf:
          - type: number
          - type: string
          description: The same for slabs; by default 1.25 m (length).
        diaphragm:
          type: string
          enum:
          - rigid
          - semi-rigid
          - none
          description: By default `rigid` ties each floor as one body. `semi-rigid` lets its slabs deform,
            so they need a thickness and a material. `none` accepts floors that only beams hold together.
        diaphragms:
          type: array
          minItems: 0
          maxItems: 1000
          description: Rigid diaphragms that hold part of a floor. A story that has any has no other.
          items:
            $ref: '#/components/schemas/Diaphragm'
        lumped_mass:
          type: boolean
          description: Puts the mass on the joints, as ETABS does, even under rigid floors.
        mass_source:
          description: Replaces the code's seismic weight. A check fails where it is lighter.
          $ref: '#/components/schemas/MassSource'
        p_delta:
          oneOf:
          - type: boolean
          - type: object
            properties:
              self_weight:
                oneOf:
                - type: number
                - type: string
                description: Multiplies the weight of members, and of slabs with `self_weight`.
              dead:
                oneOf:
                - type: number
                - type: string
                description: Multiplies every other dead load, the dead patterns included.
              live:
                oneOf:
                - type: number
                - type: string
                description: Multiplies every live load, the live patterns included.
              patterns:
                description: Adds each of these patterns, times its factor.
          description: 'The gravity load that softens the structure: true for the dead load and half of
            the live.'
        reinforcement:
          type: array
          minItems: 0
          maxItems: 50000
          description: Members' own, by place, as a design returns it. It replaces their section's.
          items:
            $ref: '#/components/schemas/Placed'
        hinges:
          type: array
          minItems: 0
          maxItems: 20000
          description: Members' own, by place, for a pushover. Each key replaces their section's.
          items:
            $ref: '#/components/schemas/PlacedHinge'
        isolation:
          description: A base level on bearings, under the first story.
          $ref: '#/components/schemas/Isolation'
        system:
          oneOf:
          - type: string
            enum:
            - rc-frame
            - rc-dual
            - rc-walls
            - rc-limited-ductility
            - masonry
            - timber
            - steel-smf
            - steel-imf
            - steel-omf
            - steel-scbf
            - steel-ocbf
            - steel-ebf
            - inverted-pendulum
          - type: object
            properties:
              x:
                type: string
                enum:
                - rc-frame
                - rc-dual
                - rc-walls
                - rc-limited-ductility
                - masonry
                - timber
                - steel-smf
                - steel-imf
                - steel-omf
                - steel-scbf
                - steel-ocbf
                - steel-ebf
                - inverted-pendulum
                description: Along X.
              y:
                type: string
                enum:
                - rc-frame
                - rc-dual
                - rc-walls
                - rc-limited-ductility
                - masonry
                - timber
                - steel-smf
                - steel-imf
                - steel-omf
                - steel-scbf
                - steel-ocbf
                - steel-ebf
                - inverted-pendulum
                description: Along Y.
          description: 'The structural system: one for both directions, or `x` and `y`. It may be left
            out for a 3D model of concrete or masonry. A check fails if the model contradicts it.'
        partitions:
          type: string
          enum:
          - unmodelled
          - isolated
          - modelled
          description: Unless they are `isolated` or `modelled`, a computed period is multiplied by 0.85.
        light_roof:
          type: boolean
          description: The roof is a light covering, with a live load of at most 0.30 kPa.
        industrial:
          type: boolean
          description: An industrial building, whose `drift_limit` may be up to twice the norm's.
        foundation:
          description: For the overturning check.
          $ref: '#/components/schemas/Foundation'
        setback:
          description: Distances to the property lines.
          $ref: '#/components/schemas/Setback'
        neighbors:
          type: array
          minItems: 0
          maxItems: 20
          description: Adjacent buildings.
          items:
            $ref: '#/components/schemas/Neighbor'
        nonstructural:
          type: array
          minItems: 0
          maxItems: 1000
          description: Elements whose seismic forces are wanted.
          items:
            $ref: '#/components/schemas/Nonstructural'
        materials:
          type: object
          description: By name.
          additionalProperties:
            $ref: '#/components/schemas/Material'
        sections:
          type: object
          description: By name.
          additionalProperties:
            $ref: '#/components/schemas/Section'
        load_patterns:
          type: object
          description: Named loads, by name.
          additionalProperties:
            $ref: '#/components/schemas/Pattern'
        load_sets:
          type: object
          description: Loads that slabs share, by name.
          additionalProperties:
            type: object
            additionalProperties:
              oneOf:
              - type: number
              - type: string
        assumptions:
          type: array
          minItems: 0
          maxItems: 200
          description: What the model takes for granted, which every result repeats.
          items:
            type: string
            maxLength: 1000
        blocks:
          type: array
          minItems: 1
          maxItems: 12
          description: Structures kept apart by seismic joints, each analysed alone. They share the materials
            and sections and, unless they have their own, stories, system, partitions, mesh_size, light_roof,
            industrial, diaphragm, slab_mesh_size, lumped_mass, mass_source, p_delta.
          items:
            $ref: '#/components/schemas/Block'
        joints:
          type: array
          minItems: 0
          maxItems: 66
          description: The gaps between blocks. Those not listed are measured in plan.
          items:
            $ref: '#/components/schemas/Joint'
      additionalProperties: false
    MassRatio:
      type: object
      properties:
        x:
          oneOf:
          - type: number
          - type: string
          description: Along X.
        y:
          oneOf:
          - type: number
          - type: string
          description: Along Y.
        rz:
          oneOf:
          - type: number
          - type: string
          description: About the vertical.
      required:
      - x
      - y
      additionalProperties: false
    SubmittedMode:
      type: object
      properties:
        period:
          oneOf:
          - type: number
          - type: string
          description: Its period (time).
        mass_ratio:
          description: Its effective mass over the total mass.
          $ref: '#/components/schemas/MassRatio'
        cumulative_mass_ratio:
          description: Or the sum of that up to this mode.
          $ref: '#/components/schemas/MassRatio'
      required:
      - period
      additionalProperties: false
    SubmittedPlan:
      type: object
      properties:
        size:
          type: array
          minItems: 2
          maxItems: 2
          description: Of a typical floor, along X and along Y.
          items:
            oneOf:
            - type: number
            - type: string
        area:
          oneOf:
          - type: number
          - type: string
          description: Its gross area; by default the product of those (area).
        reentrant_corners:
          type: array
          minItems: 0
          maxItems: 50
          description: Each one's sides along X and Y; [] if none.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        openings:
          type: array
          minItems: 0
          maxItems: 200
          description: Each one's sides along X and Y; [] if none.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        net_section:
          oneOf:
          - type: number
          - type: string
          description: The narrowest section over the full one.
      required:
      - size
      additionalProperties: false
    Case:
      type: object
      properties:
        name:
          type: string
          maxLength: 500
          description: What the author calls it.
        R:
          oneOf:
          - type: number
          - type: string
          description: What its forces were divided by; by default the R claimed.
        scale_factor:
          oneOf:
          - type: number
          - type: string
          description: A factor already in all of these results, such as that for the minimum shear.
        includes_orthogonal:
          type: boolean
          description: It holds the 30 % of the perpendicular earthquake.
        base_shear:
          oneOf:
          - type: number
          - type: string
          description: Along the load (force).
        cross_base_shear:
          oneOf:
          - type: number
          - type: string
          description: Across the load (force).
        shear:
          description: 'Along the load (force). By story: from the bottom up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        stiffness:
          description: 'Shear over drift; "inf" is accepted (force per length). By story: from the bottom
            up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        drift:
          description: 'The drift ratio at the worst point of the plan. By story: from the bottom up,
            or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        average_drift:
          description: 'The mean drift ratio of the plan''s two ends. By story: from the bottom up, or
            by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        center_drift:
          description: 'The drift ratio at the centre of mass. By story: from the bottom up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        cross_drift:
          description: 'The drift ratio across the load, at the worst point. By story: from the bottom
            up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        relative_displacement:
          description: 'Between floors, at the worst point (length). By story: from the bottom up, or
            by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        average_relative_displacement:
          description: 'Between floors, mean of the ends (length). By story: from the bottom up, or by
            name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        center_relative_displacement:
          description: 'Between floors, at the centre (length). By story: from the bottom up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        displacement:
          description: 'Of the floor, at the worst point (length). By story: from the bottom up, or by
            name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        average_displacement:
          description: 'Of the floor, mean of the two ends (length). By story: from the bottom up, or
            by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        center_displacement:
          description: 'Of the floor''s centre of mass (length). By story: from the bottom up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        torsion_ratio:
          description: 'The largest drift over the mean of the ends. By story: from the bottom up, or
            by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
      additionalProperties: false
      description: 'One load case as the program gave it: under the reduced forces, and not amplified.'
    SubmittedDirection:
      type: object
      properties:
        dynamic:
          description: The modal spectral analysis.
          $ref: '#/components/schemas/Case'
        static:
          description: The static analysis.
          $ref: '#/components/schemas/Case'
        wall_shear:
          oneOf:
          - type: number
          - type: string
          description: The part of the base shear that concrete walls take (force).
        total_shear:
          oneOf:
          - type: number
          - type: string
          description: The base shear of which that is a part (force).
      additionalProperties: false
    ClaimedIrregularity:
      type: object
      properties:
        type:
          type: string
          enum:
          - soft-story
          - weak-story
          - mass
          - vertical-geometry
          - discontinuity
          - torsional
          - reentrant-corners
          - diaphragm
          - non-parallel
          description: Which one.
        factor:
          oneOf:
          - type: number
          - type: string
          description: Its Ia or Ip; by default that of its mild grade.
        stories:
          type: array
          minItems: 0
          maxItems: 150
          description: Where the author finds it.
          items:
            type: string
            maxLength: 200
      required:
      - type
      additionalProperties: false
    ClaimedDirection:
      type: object
      properties:
        R0:
          oneOf:
          - type: number
          - type: string
          description: The system's basic reduction factor.
        R:
          oneOf:
          - type: number
          - type: string
          description: The reduction factor.
        CT:
          oneOf:
          - type: number
          - type: string
          description: The coefficient in hn/CT.
        period:
          oneOf:
          - type: number
          - type: string
          description: The one used for the static shear (time).
        C:
          oneOf:
          - type: number
          - type: string
          description: The amplification factor at that period.
        C_over_R:
          oneOf:
          - type: number
          - type: string
          description: C over R.
        shear_coefficient:
          oneOf:
          - type: number
          - type: string
          description: The static base shear over the weight, ZUCS/R.
        k:
          oneOf:
          - type: number
          - type: string
          description: The exponent on height in the static forces.
        static_base_shear:
          oneOf:
          - type: number
          - type: string
          description: By the static method (force).
        static_force:
          description: 'The static force on each floor (force). By story: from the bottom up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        static_shear:
          description: 'The static shear in each story (force). By story: from the bottom up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        spectrum_scale:
          oneOf:
          - type: number
          - type: string
          description: ZUSg/R, in m/s².
        spectrum:
          type: array
          minItems: 1
          maxItems: 2000
          description: Points of the design spectrum, each a period in seconds and Sa in g.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        accidental_eccentricity:
          oneOf:
          - type: number
          - type: string
          description: Across this direction (length).
        modes_for_90_percent:
          oneOf:
          - type: number
          - type: string
          description: How many modes hold 90 % of the mass.
        scale_factor:
          oneOf:
          - type: number
          - type: string
          description: On the modal forces, to reach the minimum shear.
        design_base_shear:
          oneOf:
          - type: number
          - type: string
          description: The modal base shear after scaling (force).
        displacement_multiplier:
          oneOf:
          - type: number
          - type: string
          description: On the displacements under the reduced forces.
        drift_limit:
          oneOf:
          - type: number
          - type: string
          description: The limit on the drift ratio.
        dynamic_drift:
          description: 'The amplified drift ratio of the modal analysis. By story: from the bottom up,
            or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        static_drift:
          description: 'The amplified drift ratio of the static analysis. By story: from the bottom up,
            or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        torsion_ratio:
          description: 'The edition''s measure of torsion. By story: from the bottom up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        top_displacement:
          oneOf:
          - type: number
          - type: string
          description: Amplified (length).
        setback:
          oneOf:
          - type: number
          - type: string
          description: The least distance to a property line that it works out (length).
      additionalProperties: false
    Claimed:
      type: object
      properties:
        Z:
          oneOf:
          - type: number
          - type: string
          description: The zone factor.
        U:
          oneOf:
          - type: number
          - type: string
          description: The use factor.
        S:
          oneOf:
          - type: number
          - type: string
          description: The soil factor.
        Tp:
          oneOf:
          - type: number
          - type: string
          description: The end of the spectrum's plateau (time).
        TL:
          oneOf:
          - type: number
          - type: string
          description: The start of its branch of constant displacement (time).
        Ia:
          oneOf:
          - type: number
          - type: string
          description: The factor of vertical irregularity.
        Ip:
          oneOf:
          - type: number
          - type: string
          description: The factor of plan irregularity.
        regular:
          type: boolean
          description: Whether the building is taken as regular.
        irregularities:
          type: array
          minItems: 0
          maxItems: 30
          description: Every one that the author finds.
          items:
            $ref: '#/components/schemas/ClaimedIrregularity'
        method:
          type: string
          enum:
          - modal
          - static
          description: The method that the design rests on.
        base:
          type: string
          enum:
          - grade
          - foundation
          description: Where the static method starts in a building with basements. By default `foundation`
            if the `weight` or the static forces take in the basements, and else `grade`.
        weight:
          oneOf:
          - type: number
          - type: string
          description: The seismic weight P (force).
        live_share:
          oneOf:
          - type: number
          - type: string
          description: The share of the floors' live load in that weight.
        eccentricity:
          oneOf:
          - type: number
          - type: string
          description: The accidental one, as a share of the plan.
        minimum_shear_share:
          oneOf:
          - type: number
          - type: string
          description: Of the static base shear, for the modal one.
        minimum_gap:
          oneOf:
          - type: number
          - type: string
          description: The least seismic joint at the building's height (length).
        drift_passes:
          type: boolean
          description: Whether the drifts are said to meet their limit.
        verdict:
          type: string
          enum:
          - pass
          - fail
          description: What the report concludes.
        x:
          description: Along X.
          $ref: '#/components/schemas/ClaimedDirection'
        y:
          description: Along Y.
          $ref: '#/components/schemas/ClaimedDirection'
      additionalProperties: false
    Submission:
      type: object
      properties:
        code:
          type: string
          maxLength: 200
          description: The edition that the author followed; by default the first one in `codes`.
        block:
          type: string
          maxLength: 200
          description: In a building of blocks, which one.
        notes:
          type: array
          minItems: 0
          maxItems: 100
          description: Carried into the result's assumptions.
          items:
            type: string
            maxLength: 2000
        weight:
          description: 'The author''s seismic weights, beside a model (force). By story: from the bottom
            up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        base_weight:
          oneOf:
          - type: number
          - type: string
          description: What is lumped at the base, and does not sway (force).
        modes:
          type: array
          minItems: 0
          maxItems: 1000
          description: All that were combined, longest first.
          items:
            $ref: '#/components/schemas/SubmittedMode'
        plan:
          description: The plan, as the report describes it.
          $ref: '#/components/schemas/SubmittedPlan'
        x:
          description: With the earthquake along X.
          $ref: '#/components/schemas/SubmittedDirection'
        y:
          description: With the earthquake along Y.
          $ref: '#/components/schemas/SubmittedDirection'
        claimed:
          description: What the author states.
          $ref: '#/components/schemas/Claimed'
      additionalProperties: false
    Submitted:
      type: object
      properties:
        code:
          type: string
          maxLength: 200
          description: The edition that the author followed; by default the first one in `codes`.
        block:
          type: string
          maxLength: 200
          description: In a building of blocks, which one.
        notes:
          type: array
          minItems: 0
          maxItems: 100
          description: Carried into the result's assumptions.
          items:
            type: string
            maxLength: 2000
        weight:
          description: 'The author''s seismic weights, beside a model (force). By story: from the bottom
            up, or by name.'
          oneOf:
          - type: array
            items:
              type:
              - number
              - string
              - 'null'
            maxItems: 150
          - type: object
            additionalProperties:
              type:
              - number
              - string
              - 'null'
        base_weight:
          oneOf:
          - type: number
          - type: string
          description: What is lumped at the base, and does not sway (force).
        modes:
          type: array
          minItems: 0
          maxItems: 1000
          description: All that were combined, longest first.
          items:
            $ref: '#/components/schemas/SubmittedMode'
        plan:
          description: The plan, as the report describes it.
          $ref: '#/components/schemas/SubmittedPlan'
        x:
          description: With the earthquake along X.
          $ref: '#/components/schemas/SubmittedDirection'
        y:
          description: With the earthquake along Y.
          $ref: '#/components/schemas/SubmittedDirection'
        claimed:
          description: What the author states.
          $ref: '#/components/schemas/Claimed'
        others:
          type: array
          minItems: 0
          maxItems: 47
          description: The same for other editions or other blocks.
          items:
            $ref: '#/components/schemas/Submission'
      additionalProperties: false
    Expected:
      type: object
      properties:
        concrete:
          oneOf:
          - type: number
          - type: string
          description: Times f'c; by default 1.5.
        steel:
          oneOf:
          - type: number
          - type: string
          description: Times fy; by default 1.25.
      additionalProperties: false
    Hazard:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
          description: What to call it.
        factor:
          oneOf:
          - type: number
          - type: string
          description: Times E.030's elastic spectrum.
        return_period:
          oneOf:
          - type: number
          - type: string
          description: 'Instead, in years: the factor is (years/475)^0.4.'
        objective:
          type: string
          enum:
          - immediate-occupancy
          - damage-control
          - life-safety
          - structural-stability
          description: The level to be met; by default the category's.
      additionalProperties: false
    Capacity:
      type: object
      properties:
        curve:
          type: array
          minItems: 2
          maxItems: 10000
          description: Pairs of roof displacement and base shear, up to collapse.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              oneOf:
              - type: number
              - type: string
        participation:
          oneOf:
          - type: number
          - type: string
          description: PF1·φroof.
        mass_ratio:
          oneOf:
          - type: number
          - type: string
          description: α1, as a fraction.
        mode_shape:
          type: array
          minItems: 1
          maxItems: 150
          description: 'Instead of those two: each floor''s movement in the mode, from the bottom up.'
          items:
            oneOf:
            - type: number
            - type: string
      required:
      - curve
      additionalProperties: false
    Capacities:
      type: object
      properties:
        x:
          description: Along X.
          $ref: '#/components/schemas/Capacity'
        y:
          description: Along Y.
          $ref: '#/components/schemas/Capacity'
      additionalProperties: false
    ScaleFactors:
      type: object
      properties:
        x:
          oneOf:
          - type: number
          - type: string
          description: Along X.
        y:
          oneOf:
          - type: number
          - type: string
          description: Along Y.
      required:
      - x
      - y
      additionalProperties: false
    Record:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
          description: What to call it; by default its number.
        dt:
          oneOf:
          - type: number
          - type: string
          description: The step between samples (time).
        unit:
          type: string
          enum:
          - g
          - m/s2
          - cm/s2
          - mm/s2
          - in/s2
          - ft/s2
          description: Of the samples.
        x:
          type: array
          items:
            type: number
          maxItems: 200000
          description: The ground's acceleration along X.
        y:
          type: array
          items:
            type: number
          maxItems: 200000
          description: The same along Y. Without it the record is no pair.
        scale:
          oneOf:
          - type: number
          - type: string
          description: Multiplies both; left out, the norm's rule sets it.
        matched:
          type: boolean
          description: It was matched to the spectrum, and is judged by the norm's rule for that.
        simulated:
          type: boolean
          description: It was not recorded in an earthquake.
      required:
      - dt
      - unit
      - x
      additionalProperties: false
    Periods:
      type: object
      properties:
        x:
          oneOf:
          - type: number
          - type: string
          description: Along X (time).
        y:
          oneOf:
          - type: number
          - type: string
          description: Along Y (time).
      required:
      - x
      - y
      additionalProperties: false
    Target:
      type: object
      properties:
        period:
          oneOf:
          - type: number
          - type: string
          description: The effective period, with nominal properties (time).
        damping:
          oneOf:
          - type: number
          - type: string
          description: The effective damping, as a fraction.
      required:
      - damping
      - period
      additionalProperties: false
    Prices:
      type: object
      properties:
        concrete:
          oneOf:
          - type: number
          - type: string
          description: For a cube of the request's unit of length.
        formwork:
          oneOf:
          - type: number
          - type: string
          description: For a square of it.
        masonry:
          oneOf:
          - type: number
          - type: string
          description: For a square of it, of wall.
        steel:
          oneOf:
          - type: number
          - type: string
          description: For the request's unit of force.
      additionalProperties: false
    CodeEntry:
      type: object
      properties:
        id:
          type: string
          maxLength: 200
          description: The code.
          enum:
          - atc-40
          - e030-2006
          - e030-2016
          - e030-2018
          - e030-2026
          - e031-2019
          - e060-2009
        site:
          description: Replaces the location, the soil or both of the request's site.
          $ref: '#/components/schemas/Site'
        spectrum:
          description: 'In atc-40: The edition of E.030 that gives the site, as an id or a whole entry.
            By default the request''s own, or else e030-2026. In e031-2019: The edition of E.030 that
            gives the site and the systems: e030-2018 or e030-2026, as an id or a whole entry. By default
            the request''s own, or else e030-2026.'
          oneOf:
          - type: string
          - type: object
        system:
          oneOf:
          - type: string
            enum:
            - rc-frame
            - rc-dual
            - rc-walls
            - rc-limited-ductility
            - masonry
            - timber
            - steel-smf
            - steel-imf
            - steel-omf
            - steel-scbf
            - steel-ocbf
            - steel-ebf
            - inverted-pendulum
          - type: object
            properties:
              x:
                type: string
                enum:
                - rc-frame
                - rc-dual
                - rc-walls
                - rc-limited-ductility
                - masonry
                - timber
                - steel-smf
                - steel-imf
                - steel-omf
                - steel-scbf
                - steel-ocbf
                - steel-ebf
                - inverted-pendulum
                description: Along X.
              y:
                type: string
                enum:
                - rc-frame
                - rc-dual
                - rc-walls
                - rc-limited-ductility
                - masonry
                - timber
                - steel-smf
                - steel-imf
                - steel-omf
                - steel-scbf
                - steel-ocbf
                - steel-ebf
                - inverted-pendulum
                description: Along Y.
          description: 'The structural system: one for both directions, or `x` and `y`. It may be left
            out for a 3D model of concrete or masonry. A check fails if the model contradicts it.'
        U:
          oneOf:
          - type: number
          - type: string
          description: 'In atc-40: The use factor; by default the category''s. In e030-2006, e030-2016,
            e030-2018, e030-2026: Replaces the category''s use factor; lower only in category D.'
        behavior:
          type: string
          enum:
          - A
          - B
          - C
          description: ATC-40's type of loops; by default from the detailing.
        pattern:
          type: string
          enum:
          - mode
          - code
          - uniform
          description: Of the lateral forces; by default `mode`.
        gravity:
          type: boolean
          description: The seismic weight acts first, by default.
        p_delta:
          type: boolean
          description: By default the gravity load softens the structure as it leans.
        cracked:
          type: boolean
          description: By default concrete has ASCE 41's effective stiffness.
        target_drift:
          oneOf:
          - type: number
          - type: string
          description: Roof displacement over height; by default 0.04.
        expected:
          description: From specified strengths to the expected ones of hinges.
          $ref: '#/components/schemas/Expected'
        hazards:
          type: array
          minItems: 1
          maxItems: 12
          description: By default 0.5, 1 and 1.3 times the design earthquake.
          items:
            $ref: '#/components/schemas/Hazard'
        capacity:
          description: Curves from another program, which replace the push.
          $ref: '#/components/schemas/Capacities'
        method:
          type: string
          enum:
          - modal
          - static
          - spectrum
          - time-history
          description: 'In e030-2006, e030-2016, e030-2018, e030-2026: By default `modal`. A check fails
            where the norm does not allow `static`. In e031-2019: By default the least that the norm allows,
            or `time-history` if records are given.'
        period:
          oneOf:
          - type: string
            enum:
            - rayleigh
            - modal
            - height
          - type: object
            properties:
              x:
                oneOf:
                - type: number
                - type: string
                description: Along X (time).
              y:
                oneOf:
                - type: number
                - type: string
                description: Along Y (time).
          description: 'For the static shear. `rayleigh`, the default: the fundamental period with the
            floors in pure translation. `modal`: the mode with most mass in that direction. `height`:
            hn/CT. Or the two periods themselves.'
        CT:
          oneOf:
          - type: number
          - type: string
          description: Replaces the system's, in hn/CT.
        combination:
          type: string
          enum:
          - cqc
          - abs-srss
          description: Of the modes; by default the edition's own.
        modes:
          type: integer
          minimum: 1
          maximum: 1000
          description: Combine only this many modes; by default all.
        scale_factor:
          description: Replaces the factor that brings the modal shear up to its minimum.
          $ref: '#/components/schemas/ScaleFactors'
        records:
          type: array
          minItems: 1
          maxItems: 30
          description: 'In e030-2006, e030-2016, e030-2018, e030-2026: Adds a linear time history on a
            fixed base, for information. In e031-2019: For time history. With none, seven pairs are simulated.'
          items:
            $ref: '#/components/schemas/Record'
        drift_limit:
          oneOf:
          - type: number
          - type: string
          description: Replaces the norm's if lower; in an industrial building, if up to twice it.
        regular:
          type: boolean
          description: Whether the building is regular; left out, it is found.
        Ia:
          oneOf:
          - type: number
          - type: string
          description: 'In e030-2016, e030-2018, e030-2026: The factor of vertical irregularity; left
            out, it is found. In e031-2019: E.030''s, for the least shear; left out, it is found. In e060-2009:
            E.030''s; left out, it is found.'
        Ip:
          oneOf:
          - type: number
          - type: string
          description: 'In e030-2016, e030-2018, e030-2026: The factor of plan irregularity; left out,
            it is found. In e031-2019: E.030''s, for the least shear; left out, it is found. In e060-2009:
            E.030''s; left out, it is found.'
        fixed_period:
          description: T_f, for a story model with no stiffness.
          $ref: '#/components/schemas/Periods'
        abrupt:
          type: boolean
          description: The system yields abruptly. By default so, if friction gives most of its Qd.
        damping:
          oneOf:
          - type: number
          - type: string
          description: Of the superstructure; by default 0.05.
        simulated_records:
          type: integer
          minimum: 1
          maximum: 30
          description: How many simulated pairs to add to `records`.
        seed:
          type: integer
          minimum: 1
          maximum: 2147483648
          description: Another seed gives other simulated records.
        swap_components:
          type: boolean
          description: By default each pair is also run with its components swapped.
        presize:
          description: Chooses the bearings from the building's `devices`.
          $ref: '#/components/schemas/Target'
        seismic:
          description: The edition of E.030 whose earthquake is designed for, as an id or a whole entry.
            By default the request's first, or else e030-2026.
          oneOf:
          - type: string
          - type: object
        forces:
          type: boolean
          description: Lists each member's forces at every station, by load case and as an envelope.
        prices:
          description: In any one currency. They add a cost to the take-off.
          $ref: '#/components/schemas/Prices'
      required:
      - id
      additionalProperties: false
    AnalysisRequest:
      type: object
      properties:
        project:
          description: Text that is carried into the result.
          $ref: '#/components/schemas/Project'
        units:
          description: Of every bare number, in the request and in the result.
          $ref: '#/components/schemas/Units'
        site:
          description: The seismic zone and the soil.
          $ref: '#/components/schemas/Site'
        category:
          type: string
          enum:
          - A1
          - A2
          - B
          - C
          - D
          description: The building's category of use.
        uses:
          type: array
          minItems: 0
          maxItems: 20
          description: In a building of mixed use, each use's share.
          items:
            $ref: '#/components/schemas/Use'
        building:
          description: The structure.
          $ref: '#/components/schemas/Building'
        submitted:
          description: Somebody else's results and claims, to be reviewed.
          $ref: '#/components/schemas/Submitted'
        codes:
          type: array
          minItems: 1
          maxItems: 16
          description: The codes to judge it under, each with its own options.
          items:
            oneOf:
            - $ref: '#/components/schemas/CodeEntry'
            - type: string
              description: An id.
        warnings:
          description: Ignored, so that an import's answer can be posted as it is.
      required:
      - building
      - category
      - codes
      additionalProperties: false
    WebhookProgress:
      type: object
      properties:
        state:
          type: string
          enum:
          - pending
          - delivered
          - failed
          description: '`pending` until it is delivered, or given up.'
        attempts:
          type: integer
          description: How often it has been tried.
        error:
          type:
          - string
          - 'null'
          description: Why the last attempt failed.
      required:
      - attempts
      - state
      description: How a webhook has fared.
    Fault:
      type: object
      properties:
        pointer:
          type: string
          description: Where it is, as a JSON Pointer; empty for the whole.
        detail:
          type: string
          description: What is wrong there.
      required:
      - detail
      - pointer
      description: Something wrong or doubtful in a request.
    Warning:
      type: object
      properties:
        pointer:
          type:
          - string
          - 'null'
          description: Where in the request, as a JSON pointer.
        detail:
          type:
          - string
          - 'null'
          description: Why the value is doubted.
      additionalProperties: true
    Objective:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: The hazard's.
        factor:
          type:
          - number
          - 'null'
          description: Times E.030's elastic spectrum.
        objective:
          type: string
          description: The level to be met.
          enum:
          - immediate-occupancy
          - damage-control
          - life-safety
          - structural-stability
        level:
          type:
          - string
          - 'null'
          description: The level that is reached; null where it cannot be told.
          enum:
          - immediate-occupancy
          - damage-control
          - life-safety
          - structural-stability
          - collapse
          - null
        objective_met:
          type:
          - boolean
          - 'null'
          description: Null where it cannot be told.
      additionalProperties: true
    SupportReaction:
      type: object
      properties:
        at:
          type:
          - array
          - 'null'
          description: A column's axis.
          items:
            type: number
        from:
          type: array
          description: A span's or a pier's start.
          items:
            type: number
        to:
          type: array
          description: Its end.
          items:
            type: number
        level:
          type:
          - number
          - 'null'
          description: Its height above the base.
        dead:
          type: object
          description: Fx, Fy, Fz, Mx, My and Mz.
          additionalProperties: {}
        live:
          type: object
          description: The same, unreduced.
          additionalProperties: {}
        seismic_x:
          type: object
          description: The same under the design earthquake, as magnitudes.
          additionalProperties: {}
        seismic_y:
          type: object
          description: The same along Y.
          additionalProperties: {}
      additionalProperties: true
      description: Unfactored, on the structure, at the middle of a column's or a pier's foot.
    Member:
      type: object
      properties:
        at:
          type:
          - array
          - 'null'
          description: A column's axis.
          items:
            type: number
        from:
          type: array
          description: A span's or a pier's start.
          items:
            type: number
        to:
          type: array
          description: Its end.
          items:
            type: number
        type:
          type: string
          description: What it is.
          enum:
          - beam
          - column
          - wall
        story:
          type:
          - string
          - 'null'
          description: Its story.
        drop:
          type:
          - number
          - 'null'
          description: How far a beam is below its floor.
        section:
          type:
          - string
          - 'null'
          description: The name of its section.
        status:
          type: string
          description: The worst of its checks.
          enum:
          - not_applicable
          - pass
          - warning
          - not_evaluated
          - fail
        ratio:
          type:
          - number
          - 'null'
          description: Demand over capacity, the largest among its checks of strength.
        ratios:
          type: object
          description: The same for each check, by id, those of detailing included.
          additionalProperties: {}
        rules:
          type: string
          description: Its seismic rules; absent where it is no part of a frame.
          enum:
          - walls
          - frames
        given:
          type: boolean
          description: Its reinforcement came with the request.
        reinforcement:
          type: object
          description: As a request states it.
          additionalProperties: {}
        Pu:
          type: object
          description: The envelope's `least` and `greatest` axial load.
          additionalProperties: {}
        Mu:
          type: object
          description: 'The envelope, as magnitudes: a beam''s `negative` and `positive`, or `M3` and
            `M2`.'
          additionalProperties: {}
        Vu:
          description: 'The envelope''s shear: a beam''s, or `V2` and `V3`.'
        seismic_factor:
          type:
          - number
          - 'null'
          description: What design adds to its earthquake. Pu, Mu and Vu are without it.
        design_shear:
          description: By capacity design, in the form of `Vu`.
        clear_span:
          type:
          - number
          - 'null'
          description: Between the faces of its supports.
        b:
          type:
          - number
          - 'null'
          description: The width of a beam's web.
        h:
          type:
          - number
          - 'null'
          description: Its depth.
        As_required:
          type: object
          description: '`top` and `bottom`, for `Mu` alone; null where no steel is enough.'
          additionalProperties: {}
        As_placed:
          description: A column's; or a beam's `top` and `bottom`, by zone.
        steel_ratio:
          type:
          - number
          - 'null'
          description: A column's bars over its area.
        end_zone:
          type:
          - number
          - 'null'
          description: How far a column's closer hoops run from each end.
        governing_load:
          type:
          - number
          - 'null'
          description: The axial load of the combination nearest to its strength.
        governing_moments:
          type: object
          description: That combination's `M3` and `M2`, with slenderness.
          additionalProperties: {}
        length:
          type:
          - number
          - 'null'
          description: A pier's, along the wall.
        thickness:
          type:
          - number
          - 'null'
          description: A pier's.
        shear_amplification:
          type:
          - number
          - 'null'
          description: Mn over Mua at the wall's base, where it applies; at most R.
        neutral_axis:
          type:
          - number
          - 'null'
          description: Its depth under the greatest seismic load.
        boundary_length:
          type:
          - number
          - 'null'
          description: How far from each edge it must be confined.
        Ve:
          type:
          - number
          - 'null'
          description: 'Masonry: the shear of the moderate earthquake.'
        Vm:
          type:
          - number
          - 'null'
          description: 'Masonry: the shear that cracks it.'
        alpha:
          type:
          - number
          - 'null'
          description: 'Masonry: the slenderness factor in Vm.'
        axial_stress:
          type:
          - number
          - 'null'
          description: 'Masonry: under dead and live load.'
        forces:
          type: object
          description: 'If asked for: `stations`, and P, V2, V3, T, M2 and M3 there for `dead`, `live`,
            `seismic_x`, `seismic_y`, `least` and `greatest`. Tension and sagging are positive.'
          additionalProperties: {}
        d:
          type:
          - number
          - 'null'
          description: Its effective depth, with one layer of bars.
      additionalProperties: true
      description: A beam's span, a column on one story, or a wall's pier. Compression is positive here.
    InteractionCurve:
      type: object
      properties:
        axis:
          type: string
          description: The moment. A wall's M3 is in its plane.
          enum:
          - M3
          - M2
        nominal:
          type: array
          description: The strength, as a closed curve.
          items:
            type: array
            items:
              type: number
        design:
          type: array
          description: The same times φ, with the cap on axial load.
          items:
            type: array
            items:
              type: number
        demands:
          type: array
          description: Up to 40 factored loads, the governing one first.
          items:
            type: array
            items:
              type: number
      additionalProperties: true
      description: Pairs of M and P, with no moment about the other axis. Compression is positive.
    Interaction:
      type: object
      properties:
        member:
          type:
          - number
          - 'null'
          description: Its index in `members`.
        curves:
          type: array
          description: About each axis.
          items:
            $ref: '#/components/schemas/InteractionCurve'
        outline:
          type: array
          description: The section's corners, on its axes 2 and 3.
          items:
            type: array
            items:
              type: number
        bars:
          type: array
          description: 'A column''s: each one''s position on those axes, and its diameter.'
          items:
            type: array
            items:
              type: number
      additionalProperties: true
    Quantities:
      type: object
      properties:
        story:
          type:
          - string
          - 'null'
          description: Absent in the totals.
        kind:
          type: string
          description: Absent in the totals.
          enum:
          - column
          - beam
          - brace
          - wall
          - slab
        concrete:
          type:
          - number
          - 'null'
          description: Volume.
        formwork:
          type:
          - number
          - 'null'
          description: Area.
        steel:
          type:
          - number
          - 'null'
          description: Weight.
        masonry:
          type:
          - number
          - 'null'
          description: Area of wall.
        cost:
          type:
          - number
          - 'null'
          description: At the entry's `prices`.
      additionalProperties: true
    TakeOff:
      type: object
      properties:
        totals:
          description: Of all the rows.
          $ref: '#/components/schemas/Quantities'
        rows:
          type: array
          description: By story and kind of member.
          items:
            $ref: '#/components/schemas/Quantities'
        omitted:
          type: array
          description: What they leave out.
          items:
            type: string
      additionalProperties: true
    Condition:
      type: object
      properties:
        article:
          type:
          - string
          - 'null'
          description: Of E.031.
        met:
          type:
          - boolean
          - 'null'
          description: Null where it cannot be told.
        only_static:
          type: boolean
          description: The spectrum procedure does not need it.
        text:
          type:
          - string
          - 'null'
          description: What it asks for.
      additionalProperties: true
    BearingResult:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: As given, or its number.
        at:
          type:
          - array
          - 'null'
          description: Where it is.
          items:
            type: number
        device:
          type:
          - string
          - 'null'
          description: Its device.
        Qd:
          type:
          - number
          - 'null'
          description: Nominal; in a friction device, under its average load.
        kd:
          type:
          - number
          - 'null'
          description: Nominal; in a pendulum, under its average load.
        Dy:
          type:
          - number
          - 'null'
          description: Null in a linear device.
        average_load:
          type:
          - number
          - 'null'
          description: Dead load and half of the live.
        max_load:
          type:
          - number
          - 'null'
          description: By art. 12.2.
        min_load:
          type:
          - number
          - 'null'
          description: By art. 12.2; negative in tension.
        displacement:
          type:
          - number
          - 'null'
          description: Its total displacement, for design.
        usage:
          type: object
          description: By check, its demand over its limit.
          additionalProperties: {}
        status:
          type: string
          description: The worst of its checks.
          enum:
          - not_applicable
          - pass
          - warning
          - not_evaluated
          - fail
      additionalProperties: true
    Peaks:
      type: object
      properties:
        period:
          type:
          - number
          - 'null'
          description: In `fixed_base`, the fundamental period.
        base_shear:
          type:
          - number
          - 'null'
          description: On the bearings, or at a fixed base.
        top_displacement:
          type:
          - number
          - 'null'
          description: Of the top floor's centre of mass, from the ground.
        shears:
          type:
          - array
          - 'null'
          description: Of each story.
          items:
            type: number
        drifts:
          type:
          - array
          - 'null'
          description: Ratios, at the worst point of each story; null with no stiffness.
          items:
            type: number
        accelerations:
          type:
          - array
          - 'null'
          description: Of each floor's centre of mass, in g.
          items:
            type: number
        base_acceleration:
          type:
          - number
          - 'null'
          description: Of the base level, in g.
        displacement:
          type:
          - number
          - 'null'
          description: The vector peak of the base level's centre of mass, along any axis.
        total_displacement:
          type:
          - number
          - 'null'
          description: The same at the worst bearing or corner.
      additionalProperties: true
      description: Along one axis, elastic and unreduced. Lists run over the stories, from the bottom
        up.
    FixedBase:
      type: object
      properties:
        x:
          description: Along X.
          $ref: '#/components/schemas/Peaks'
        y:
          description: Along Y.
          $ref: '#/components/schemas/Peaks'
        method:
          type: string
          description: How it was analysed.
          enum:
          - spectrum
          - time-history
      additionalProperties: true
    Loop:
      type: object
      properties:
        time:
          type:
          - array
          - 'null'
          description: Seconds; the samples are spaced along the curve, and hold its peaks.
          items:
            type: number
        displacement_x:
          type:
          - array
          - 'null'
          description: Of the base level's centre of mass.
          items:
            type: number
        displacement_y:
          type:
          - array
          - 'null'
          description: Of the base level's centre of mass.
          items:
            type: number
        shear_x:
          type:
          - array
          - 'null'
          description: On all the bearings.
          items:
            type: number
        shear_y:
          type:
          - array
          - 'null'
          description: On all the bearings.
          items:
            type: number
      additionalProperties: true
    IsolatedRun:
      type: object
      properties:
        x:
          description: Along X.
          $ref: '#/components/schemas/Peaks'
        y:
          description: Along Y.
          $ref: '#/components/schemas/Peaks'
        record:
          type:
          - string
          - 'null'
          description: Its name.
        bound:
          type: string
          description: Of the devices' properties.
          enum:
          - lower
          - upper
        simulated:
          type: boolean
          description: The record is no real earthquake.
        displacement:
          type:
          - number
          - 'null'
          description: The vector peak of the base level's centre of mass.
        total_displacement:
          type:
          - number
          - 'null'
          description: The same at the worst bearing or corner.
        loop:
          description: The isolation system's hysteresis.
          $ref: '#/components/schemas/Loop'
      additionalProperties: true
    ScaledRecord:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: As given, or its number.
        simulated:
          type: boolean
          description: It is no real earthquake.
        matched:
          type: boolean
          description: It is scaled as a spectrum-compatible record.
        scale:
          type:
          - number
          - 'null'
          description: The factor on both components.
        duration:
          type:
          - number
          - 'null'
          description: In seconds.
        pga:
          type:
          - number
          - 'null'
          description: The peak acceleration as scaled, in g.
        x:
          type:
          - array
          - 'null'
          description: The spectrum of its X component as scaled, in g.
          items:
            type: number
        y:
          type:
          - array
          - 'null'
          description: The same of its Y component.
          items:
            type: number
      additionalProperties: true
    ScaledSpectra:
      type: object
      properties:
        periods:
          type:
          - array
          - 'null'
          description: In seconds.
          items:
            type: number
        target:
          type:
          - array
          - 'null'
          description: The spectrum that they are scaled to, in g.
          items:
            type: number
        mean_srss:
          type:
          - array
          - 'null'
          description: The mean of the pairs' SRSS spectra, in g.
          items:
            type: number
        records:
          type: array
          description: The given ones, and then any simulated.
          items:
            $ref: '#/components/schemas/ScaledRecord'
      additionalProperties: true
    LinearRun:
      type: object
      properties:
        x:
          description: Along X.
          $ref: '#/components/schemas/Peaks'
        y:
          description: Along Y.
          $ref: '#/components/schemas/Peaks'
        record:
          type:
          - string
          - 'null'
          description: Its name.
      additionalProperties: true
    AlongAxes:
      type: object
      properties:
        x:
          description: Along X.
          $ref: '#/components/schemas/Peaks'
        y:
          description: Along Y.
          $ref: '#/components/schemas/Peaks'
      additionalProperties: true
    LinearHistory:
      type: object
      properties:
        spectrum_share:
          type:
          - number
          - 'null'
          description: The least share of the spectrum that the records' mean reaches.
        records:
          type: array
          description: The peaks under each.
          items:
            $ref: '#/components/schemas/LinearRun'
        mean:
          description: Of those peaks.
          $ref: '#/components/schemas/AlongAxes'
      additionalProperties: true
    Mode:
      type: object
      properties:
        period:
          type:
          - number
          - 'null'
          description: In seconds.
        mass_ratio:
          type: object
          description: 'Effective mass over total mass: `x`, `y` and `rz`.'
          additionalProperties: {}
        shape:
          type: array
          description: 'E.030''s first six: each story''s ux, uy and rz at its centre of mass, scaled
            so that the largest movement in plan is one unit of length.'
          items:
            type: array
            items:
              type: number
      additionalProperties: true
    Ultimate:
      type: object
      properties:
        displacement:
          type:
          - number
          - 'null'
          description: Of the roof.
        cause:
          type: string
          description: Whichever comes first.
          enum:
          - collapse
          - end-of-curve
          - strength-loss
          - hinge-past-CP
      additionalProperties: true
    CurveEnd:
      type: object
      properties:
        reason:
          type: string
          description: Why the push stopped.
          enum:
          - target
          - member-failure
          - instability
          - strength-lost
          - gravity
          - stalled
        collapse:
          type: boolean
          description: The building ended it. Otherwise it was cut short.
        message:
          type:
          - string
          - 'null'
          description: The same in words, with the member at fault.
      additionalProperties: true
    PerformancePoint:
      type: object
      properties:
        Sd:
          type:
          - number
          - 'null'
          description: The spectral displacement.
        Sa:
          type:
          - number
          - 'null'
          description: The spectral acceleration, in g.
        displacement:
          type:
          - number
          - 'null'
          description: Of the roof.
        base_shear:
          type:
          - number
          - 'null'
          description: At that displacement.
        damping:
          type:
          - number
          - 'null'
          description: Effective, as a fraction of critical.
        period:
          type:
          - number
          - 'null'
          description: The secant one, in seconds.
        SR_A:
          type:
          - number
          - 'null'
          description: The factor on the spectrum's plateau.
        SR_V:
          type:
          - number
          - 'null'
          description: The factor on its falling branches.
        yield_point:
          type: array
          description: Sd and Sa at the knee of the bilinear form to here.
          items:
            type: number
        ductility:
          type:
          - number
          - 'null'
          description: Sd over that of the knee.
      additionalProperties: true
    DemandSpectra:
      type: object
      properties:
        elastic:
          type: array
          description: Sd, and Sa in g, with 5 % damping.
          items:
            type: array
            items:
              type: number
        reduced:
          type: array
          description: The same with the damping at the point, or with none, at the curve's end.
          items:
            type: array
            items:
              type: number
      additionalProperties: true
    Linearised:
      type: object
      properties:
        displacement:
          type:
          - number
          - 'null'
          description: Of the roof; null where the curve ends first.
      additionalProperties: true
    Coefficients:
      type: object
      properties:
        displacement:
          type:
          - number
          - 'null'
          description: The roof's target. It may lie past the curve's end.
        Te:
          type:
          - number
          - 'null'
          description: The effective period, in seconds.
        strength_ratio:
          type:
          - number
          - 'null'
          description: The elastic demand over the yield strength, at least 1.
        C1:
          type:
          - number
          - 'null'
          description: For inelastic displacement.
        C2:
          type:
          - number
          - 'null'
          description: For pinched and degrading loops.
      additionalProperties: true
    PushedStory:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: The story's name.
        drift:
          type:
          - number
          - 'null'
          description: At the worst point of the plan.
        inelastic_drift:
          type:
          - number
          - 'null'
          description: What is left of it after an elastic unloading.
        center_drift:
          type:
          - number
          - 'null'
          description: At the centre of mass.
        shear:
          type:
          - number
          - 'null'
          description: The story's.
      additionalProperties: true
    HazardOutcome:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: The hazard's.
        factor:
          type:
          - number
          - 'null'
          description: Times E.030's elastic spectrum.
        objective:
          type: string
          description: The level to be met.
          enum:
          - immediate-occupancy
          - damage-control
          - life-safety
          - structural-stability
        level:
          type:
          - string
          - 'null'
          description: The level that is reached; null where it cannot be told.
          enum:
          - immediate-occupancy
          - damage-control
          - life-safety
          - structural-stability
          - collapse
          - null
        objective_met:
          type:
          - boolean
          - 'null'
          description: Null where it cannot be told.
        status:
          type: string
          description: '`no_point`: the building collapses first. `inconclusive`: the curve was cut short.'
          enum:
          - found
          - no_point
          - inconclusive
        performance_point:
          description: Null unless it is found.
          anyOf:
          - $ref: '#/components/schemas/PerformancePoint'
          - type: 'null'
        demand:
          description: The earthquake, to draw beside `capacity_spectrum`.
          $ref: '#/components/schemas/DemandSpectra'
        capacity_over_demand:
          type:
          - number
          - 'null'
          description: 'With no point: the nearest that the curve comes to the demand.'
        sector:
          type:
          - string
          - 'null'
          description: Vision 2000's; null where it is inconclusive.
          enum:
          - fully-operational
          - operational
          - life-safe
          - near-collapse
          - collapse
          - null
        fema_440:
          description: A cross-check, by equivalent linearisation.
          $ref: '#/components/schemas/Linearised'
        asce_41:
          description: A cross-check, by the coefficient method.
          $ref: '#/components/schemas/Coefficients'
        max_drift:
          type:
          - number
          - 'null'
          description: The largest `drift` at the point. A given curve has none.
        stories:
          type: array
          description: At the point, from the bottom up.
          items:
            $ref: '#/components/schemas/PushedStory'
        hinge_states:
          type: object
          description: How many of the hinges that have yielded are in each state.
          additionalProperties: {}
      additionalProperties: true
    YieldedHinge:
      type: object
      properties:
        at:
          type:
          - array
          - 'null'
          description: A column's axis.
          items:
            type: number
        from:
          type: array
          description: A span's or a pier's start.
          items:
            type: number
        to:
          type: array
          description: Its end.
          items:
            type: number
        type:
          type: string
          description: Of its member.
          enum:
          - beam
          - column
          - wall
          - brace
          - infill
        story:
          type:
          - string
          - 'null'
          description: Its member's.
        where:
          type:
          - string
          - 'null'
          description: Along the member, such as `start`, `end`, `foot`, `top` or `span`.
        mode:
          type: string
          description: How it yields.
          enum:
          - flexure
          - shear
          - axial
        displacement:
          type:
          - number
          - 'null'
          description: Of the roof, at the last step before it yields.
        base_shear:
          type:
          - number
          - 'null'
          description: At that step.
        states:
          type: array
          description: 'At each hazard''s point, or null: the first limit that it is within. One with
            no limits is `yielded`.'
          items:
            type:
            - string
            - 'null'
            description: Its state.
            enum:
            - elastic
            - IO
            - LS
            - CP
            - beyond-CP
            - yielded
            - null
        deformations:
          type: array
          description: 'At each hazard''s point, or null: its plastic rotation, strain or drift.'
          items:
            type:
            - number
            - 'null'
      additionalProperties: true
    NegativeCurve:
      type: object
      properties:
        capacity_curve:
          type: array
          description: 'ATC-40: roof displacement and base shear, as magnitudes.'
          items:
            type: array
            items:
              type: number
        capacity_spectrum:
          type: array
          description: 'ATC-40: the same points as Sd and Sa, in g.'
          items:
            type: array
            items:
              type: number
        participation:
          type:
          - number
          - 'null'
          description: 'ATC-40: PF1·φroof.'
        mass_ratio:
          type:
          - number
          - 'null'
          description: 'ATC-40: α1.'
        peak_shear:
          type:
          - number
          - 'null'
          description: 'ATC-40: the largest base shear.'
        yield_point:
          type: array
          description: 'ATC-40: roof displacement and base shear at the knee of the bilinear form to `ultimate`.'
          items:
            type: number
        ultimate:
          description: 'ATC-40: the limit for the ductility and the sectors.'
          $ref: '#/components/schemas/Ultimate'
        ductility:
          type:
          - number
          - 'null'
          description: 'ATC-40: the ultimate displacement over that at yield.'
        overstrength:
          type:
          - number
          - 'null'
          description: 'ATC-40: the peak over E.030''s static shear; null with no known system.'
        sectors:
          type: object
          description: 'ATC-40: the roof displacement at which each Vision 2000 sector ends.'
          additionalProperties: {}
        end:
          description: 'ATC-40: absent for a curve that was given.'
          $ref: '#/components/schemas/CurveEnd'
        mode_shape:
          type: array
          description: 'ATC-40: the main mode, from the bottom up; 1 at the roof.'
          items:
            type: number
        pattern:
          type: array
          description: 'ATC-40: each floor''s share of the base shear.'
          items:
            type: number
        hazards:
          type: array
          description: 'ATC-40: the outcome under each earthquake.'
          items:
            $ref: '#/components/schemas/HazardOutcome'
        hinges:
          type: array
          description: 'ATC-40: those that yield, in the order that they do.'
          items:
            $ref: '#/components/schemas/YieldedHinge'
        period:
          type:
          - number
          - 'null'
          description: That of the curve's first branch, in seconds.
      additionalProperties: true
    Bound:
      type: object
      properties:
        D_M:
          type:
          - number
          - 'null'
          description: The displacement of the centre of rigidity, eq. 6.
        T_M:
          type:
          - number
          - 'null'
          description: The effective period, eq. 7.
        k_M:
          type:
          - number
          - 'null'
          description: The effective stiffness, eq. 3.
        beta_M:
          type:
          - number
          - 'null'
          description: The effective damping as a fraction, eq. 4.
        B_M:
          type:
          - number
          - 'null'
          description: The damping factor, table 5.
        SaM:
          type:
          - number
          - 'null'
          description: The maximum earthquake's spectrum at T_M, in g.
        V_b:
          type:
          - number
          - 'null'
          description: The shear on the bearings, eq. 10.
        V_st:
          type:
          - number
          - 'null'
          description: The unreduced shear above the base level, eq. 12.
        V_s:
          type:
          - number
          - 'null'
          description: V_st over R_a, eq. 11.
        F_1:
          type:
          - number
          - 'null'
          description: The force on the base level, eq. 13.
        k:
          type:
          - number
          - 'null'
          description: The exponent on height, eq. 15.
        forces:
          type:
          - array
          - 'null'
          description: V_s shared among the floors, eq. 14.
          items:
            type: number
        shears:
          type:
          - array
          - 'null'
          description: The story shears of those forces.
          items:
            type: number
        eccentricity:
          type:
          - number
          - 'null'
          description: Real and accidental, across the direction.
        P_T:
          type:
          - number
          - 'null'
          description: The ratio of the translational period to the torsional one, eq. 9.
        torsion_factor:
          type:
          - number
          - 'null'
          description: The bracket of eq. 8, at the worst bearing.
        D_TM:
          type:
          - number
          - 'null'
          description: The total displacement there, and at least 1.15 D_M.
        D_M_reduced:
          type:
          - number
          - 'null'
          description: D'_M, eq. 16.
        spectrum:
          description: By the spectrum procedure, where it is run.
          $ref: '#/components/schemas/Peaks'
        history_mean:
          description: The mean of the records, each at its worst.
          $ref: '#/components/schemas/Peaks'
      additionalProperties: true
      description: The static procedure with one set of properties, before the minimums of art. 21.3.
    StoryResult:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: The story's name.
        static_force:
          type:
          - number
          - 'null'
          description: Its share of the static base shear.
        static_torque:
          type:
          - number
          - 'null'
          description: That force times the accidental eccentricity; it acts either way.
        shear:
          type:
          - number
          - 'null'
          description: 'For design: each eccentric case scaled by its own factor, then the larger.'
        elastic_shear:
          type:
          - number
          - 'null'
          description: 'E.031: as analysed under the maximum earthquake, before R_a.'
        overturning:
          type:
          - number
          - 'null'
          description: The design moment at the story's foot.
        acceleration:
          type:
          - number
          - 'null'
          description: 'Of the floor''s centre of mass, in g: under the design forces, or E.031''s unreduced
            ones.'
        stiffness:
          type:
          - number
          - 'null'
          description: Shear over drift at the centre of mass, under the static forces.
        drift:
          type:
          - number
          - 'null'
          description: The amplified drift ratio at the worst point of the plan; never scaled.
        center_drift:
          type:
          - number
          - 'null'
          description: The same at the centre of mass.
        displacement:
          type:
          - number
          - 'null'
          description: Amplified, at the worst point of the floor.
        torsion_ratio:
          type:
          - number
          - 'null'
          description: The edition's measure of torsion, whether or not it counts.
      additionalProperties: true
    Direction:
      type: object
      properties:
        capacity_curve:
          type: array
          description: 'ATC-40: roof displacement and base shear, as magnitudes.'
          items:
            type: array
            items:
              type: number
        capacity_spectrum:
          type: array
          description: 'ATC-40: the same points as Sd and Sa, in g.'
          items:
            type: array
            items:
              type: number
        participation:
          type:
          - number
          - 'null'
          description: 'ATC-40: PF1·φroof.'
        mass_ratio:
          type:
          - number
          - 'null'
          description: 'ATC-40: α1.'
        peak_shear:
          type:
          - number
          - 'null'
          description: 'ATC-40: the largest base shear.'
        yield_point:
          type: array
          description: 'ATC-40: roof displacement and base shear at the knee of the bilinear form to `ultimate`.'
          items:
            type: number
        ultimate:
          description: 'ATC-40: the limit for the ductility and the sectors.'
          $ref: '#/components/schemas/Ultimate'
        ductility:
          type:
          - number
          - 'null'
          description: 'ATC-40: the ultimate displacement over that at yield.'
        overstrength:
          type:
          - number
          - 'null'
          description: 'ATC-40: the peak over E.030''s static shear; null with no known system.'
        sectors:
          type: object
          description: 'ATC-40: the roof displacement at which each Vision 2000 sector ends.'
          additionalProperties: {}
        end:
          description: 'ATC-40: absent for a curve that was given.'
          $ref: '#/components/schemas/CurveEnd'
        mode_shape:
          type: array
          description: 'ATC-40: the main mode, from the bottom up; 1 at the roof.'
          items:
            type: number
        pattern:
          type: array
          description: 'ATC-40: each floor''s share of the base shear.'
          items:
            type: number
        hazards:
          type: array
          description: 'ATC-40: the outcome under each earthquake.'
          items:
            $ref: '#/components/schemas/HazardOutcome'
        hinges:
          type: array
          description: 'ATC-40: those that yield, in the order that they do.'
          items:
            $ref: '#/components/schemas/YieldedHinge'
        negative:
          description: 'ATC-40: the push in the other sense; null for a curve that was given.'
          anyOf:
          - $ref: '#/components/schemas/NegativeCurve'
          - type: 'null'
        R_a:
          type:
          - number
          - 'null'
          description: 'E.031: 3/8 of R0, from 1 to 2.'
        T_f:
          type:
          - number
          - 'null'
          description: 'E.031: the period on a fixed base.'
        lower:
          description: 'E.031: with the devices'' lower bounds.'
          $ref: '#/components/schemas/Bound'
        upper:
          description: 'E.031: with their upper bounds.'
          $ref: '#/components/schemas/Bound'
        nominal:
          description: 'E.031: with their nominal properties, for information.'
          $ref: '#/components/schemas/Bound'
        D_TM:
          type:
          - number
          - 'null'
          description: 'E.031: the static total displacement, in the worse bound.'
        V_s:
          type:
          - number
          - 'null'
          description: 'E.031: the static design shear in the worse bound, with its minimums.'
        V_s_minimums:
          type: object
          description: 'E.031: those of art. 21.3: `fixed_base`, `wind` and `activation`.'
          additionalProperties: {}
        bearings_shear:
          type:
          - number
          - 'null'
          description: 'E.031: for the design of the bearings and all below them.'
        overturning:
          type:
          - number
          - 'null'
          description: 'E.031: the unreduced moment on the bearings.'
        base_acceleration:
          type:
          - number
          - 'null'
          description: 'E.031: of the base level, in g.'
        system:
          type:
          - string
          - 'null'
          description: Declared, or found from the model.
        wall_share:
          type:
          - number
          - 'null'
          description: The concrete walls' share of the base shear.
        rules:
          type: string
          description: 'E.060: the seismic rules of its beams and columns.'
          enum:
          - walls
          - frames
        R0:
          type:
          - number
          - 'null'
          description: The system's basic reduction factor.
        Ia:
          type:
          - number
          - 'null'
          description: The factor of vertical irregularity.
        Ip:
          type:
          - number
          - 'null'
          description: The factor of plan irregularity.
        R:
          type:
          - number
          - 'null'
          description: R0·Ia·Ip.
        design_spectrum:
          type: array
          description: 'E.030: the points of `elastic_spectrum`, with Sa over this R.'
          items:
            type: array
            items:
              type: number
        period:
          type:
          - number
          - 'null'
          description: 'The one used for the static shear, in seconds; E.031: the nominal T_M; ATC-40:
            that of the curve''s first branch.'
        period_method:
          type: string
          description: Where it comes from.
          enum:
          - rayleigh
          - modal
          - height
          - given
        C:
          type:
          - number
          - 'null'
          description: The amplification factor for the static shear.
        k:
          type:
          - number
          - 'null'
          description: The exponent on height in the static forces.
        top_force:
          type:
          - number
          - 'null'
          description: The force added at the top, in the 2006 edition.
        static_base_shear:
          type:
          - number
          - 'null'
          description: With the floor on C/R.
        dynamic_base_shear:
          type:
          - number
          - 'null'
          description: 'Unscaled: the smaller of the two eccentric cases.'
        minimum_base_shear:
          type:
          - number
          - 'null'
          description: The least that a modal analysis may give.
        scale_factor:
          type:
          - number
          - 'null'
          description: 'Of the case with the smaller base shear; E.031: the largest on any story. At least
            1.'
        design_base_shear:
          type:
          - number
          - 'null'
          description: After scaling, and without the 30 % component.
        modes_for_90_percent:
          type:
          - number
          - 'null'
          description: How many modes hold 90 % of the mass.
        displacement_multiplier:
          type:
          - number
          - 'null'
          description: On the displacements under the reduced forces.
        drift_limit:
          type:
          - number
          - 'null'
          description: The limit on `drift`.
        max_drift:
          type:
          - number
          - 'null'
          description: The largest `drift`.
        top_displacement:
          type:
          - number
          - 'null'
          description: Amplified, at the worst point of the top floor.
        max_relative_displacement:
          type:
          - number
          - 'null'
          description: Amplified, between two floors.
        setback:
          type:
          - number
          - 'null'
          description: The least distance to a property line.
        stories:
          type: array
          description: From the bottom up.
          items:
            $ref: '#/components/schemas/StoryResult'
      additionalProperties: true
    Floor:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: The story's name.
        height:
          type:
          - number
          - 'null'
          description: From the floor beneath.
        elevation:
          type:
          - number
          - 'null'
          description: Of its floor, above the ground.
        basement:
          type: boolean
          description: It is below grade.
        weight:
          type:
          - number
          - 'null'
          description: Its seismic weight.
        vertical_force:
          type:
          - number
          - 'null'
          description: The vertical earthquake on that weight.
        center_of_mass:
          type:
          - array
          - 'null'
          description: Without accidental eccentricity.
          items:
            type: number
        radius_of_gyration:
          type:
          - number
          - 'null'
          description: About the centre of mass.
        center_of_rigidity:
          type:
          - array
          - 'null'
          description: Where a force on this floor alone does not turn it.
          items:
            type: number
      additionalProperties: true
    DiaphragmResult:
      type: object
      properties:
        story:
          type:
          - string
          - 'null'
          description: The story that it is on.
        name:
          type:
          - string
          - 'null'
          description: Null for a story's one rigid floor.
        weight:
          type:
          - number
          - 'null'
          description: The seismic weight on its own joints.
        center_of_mass:
          type:
          - array
          - 'null'
          description: Of that weight.
          items:
            type: number
        radius_of_gyration:
          type:
          - number
          - 'null'
          description: About that centre.
      additionalProperties: true
    Occurrence:
      type: object
      properties:
        factor:
          type:
          - number
          - 'null'
          description: Its Ia or Ip.
        extreme:
          type: boolean
          description: It is of the extreme grade.
        story:
          type:
          - string
          - 'null'
          description: Where it is.
        direction:
          type:
          - string
          - 'null'
          description: '`x`, `y`, or null where it has none.'
        measure:
          type:
          - string
          - 'null'
          description: What `ratio` is.
        ratio:
          type:
          - number
          - 'null'
          description: As measured.
        irregular_if:
          type: string
          description: How `ratio` compares with `threshold`.
          enum:
          - <
          - '>'
          - '>='
        threshold:
          type:
          - number
          - 'null'
          description: The edition's limit.
        source:
          type: string
          description: Present where it is found in submitted results.
          enum:
          - submitted
        case:
          type:
          - string
          - 'null'
          description: The submitted load case that shows it.
        model:
          type: string
          description: Where both are run.
          enum:
          - with-infill
          - without-infill
        compared_with:
          type:
          - string
          - 'null'
          description: The story that this one is measured against.
        member:
          type:
          - string
          - 'null'
          description: The discontinuous member that takes most shear.
        eccentricity:
          type:
          - number
          - 'null'
          description: Between the centres of mass and rigidity, across the direction.
        at:
          type:
          - array
          - 'null'
          description: The deepest point of a re-entrant corner.
          items:
            type: number
        shares:
          type: array
          description: That corner's size over the plan's, along each axis.
          items:
            type: number
      additionalProperties: true
    Irregularity:
      type: object
      properties:
        factor:
          type:
          - number
          - 'null'
          description: Its Ia or Ip.
        extreme:
          type: boolean
          description: It is of the extreme grade.
        story:
          type:
          - string
          - 'null'
          description: Where it is.
        direction:
          type:
          - string
          - 'null'
          description: '`x`, `y`, or null where it has none.'
        measure:
          type:
          - string
          - 'null'
          description: What `ratio` is.
        ratio:
          type:
          - number
          - 'null'
          description: As measured.
        irregular_if:
          type: string
          description: How `ratio` compares with `threshold`.
          enum:
          - <
          - '>'
          - '>='
        threshold:
          type:
          - number
          - 'null'
          description: The edition's limit.
        source:
          type: string
          description: Present where it is found in submitted results.
          enum:
          - submitted
        case:
          type:
          - string
          - 'null'
          description: The submitted load case that shows it.
        model:
          type: string
          description: Where both are run.
          enum:
          - with-infill
          - without-infill
        compared_with:
          type:
          - string
          - 'null'
          description: The story that this one is measured against.
        member:
          type:
          - string
          - 'null'
          description: The discontinuous member that takes most shear.
        eccentricity:
          type:
          - number
          - 'null'
          description: Between the centres of mass and rigidity, across the direction.
        at:
          type:
          - array
          - 'null'
          description: The deepest point of a re-entrant corner.
          items:
            type: number
        shares:
          type: array
          description: That corner's size over the plan's, along each axis.
          items:
            type: number
        type:
          type:
          - string
          - 'null'
          description: Such as `soft-story` or `torsional`.
        group:
          type: string
          description: The factor that it sets.
          enum:
          - Ia
          - Ip
        clause:
          type:
          - string
          - 'null'
          description: The norm and its article.
        occurrences:
          type: array
          description: Every occurrence, the worst first.
          items:
            $ref: '#/components/schemas/Occurrence'
      additionalProperties: true
    ModelResult:
      type: object
      properties:
        modes:
          type: array
          description: Without accidental eccentricity, longest first.
          items:
            $ref: '#/components/schemas/Mode'
        x:
          description: With the earthquake along X.
          $ref: '#/components/schemas/Direction'
        y:
          description: With the earthquake along Y.
          $ref: '#/components/schemas/Direction'
        worst_direction:
          type: object
          description: The governing `angle`, `story`, `drift` and `limit`, and `stories`.
          additionalProperties: {}
      additionalProperties: true
    ReviewedDirection:
      type: object
      properties:
        R:
          type:
          - number
          - 'null'
          description: The right one.
        submitted_R:
          type:
          - number
          - 'null'
          description: The one that the submitted analysis is taken to have run with.
        period:
          type:
          - number
          - 'null'
          description: 'For the static shear: the author''s, if the norm allows it.'
        C:
          type:
          - number
          - 'null'
          description: The amplification factor at that period.
        static_base_shear:
          type:
          - number
          - 'null'
          description: With the right R.
        dynamic_base_shear:
          type:
          - number
          - 'null'
          description: As submitted, without its scale factor.
        minimum_base_shear:
          type:
          - number
          - 'null'
          description: The least that the design may use.
        scale_factor:
          type:
          - number
          - 'null'
          description: What brings the submitted modal forces up to that.
        drift_case:
          type:
          - string
          - 'null'
          description: The load case that the drift is judged on.
        max_drift:
          type:
          - number
          - 'null'
          description: The largest of its drifts, amplified.
        stories:
          type: array
          description: Each one's `name`, `static_force` and `drift`.
          items:
            type: object
            additionalProperties: {}
      additionalProperties: true
    Discrepancy:
      type: object
      properties:
        id:
          type:
          - string
          - 'null'
          description: The key of the claim, or what is in doubt.
        clause:
          type:
          - string
          - 'null'
          description: The norm and its article.
        effect:
          type: string
          description: '`fails`: it is unsafe, and a check that rests on it fails. `doubtful`: the data
            contradict themselves. `clears`: the right value passes where the author''s does not.'
          enum:
          - fails
          - doubtful
          - unsafe
          - clears
          - conservative
          - none
        message:
          type:
          - string
          - 'null'
          description: The discrepancy in words.
        direction:
          type: string
          description: The direction.
          enum:
          - x
          - y
        story:
          type:
          - string
          - 'null'
          description: Where it is largest.
        case:
          type:
          - string
          - 'null'
          description: The submitted load case.
        claimed:
          description: The author's value.
        recomputed:
          description: The right one.
        slip:
          type:
          - string
          - 'null'
          description: The likely cause.
        follows_from:
          type: array
          description: It is right by the author's figures, of which these are not.
          items:
            type: string
        checks:
          type: array
          description: The checks that it fails, clears or keeps from passing.
          items:
            type: string
        values:
          type: array
          description: 'Each `story` or `period` that differs: `claimed`, `recomputed`.'
          items:
            type: object
            additionalProperties: {}
      additionalProperties: true
    Review:
      type: object
      properties:
        code:
          type:
          - string
          - 'null'
          description: The edition that the submission follows.
        claims_reviewed:
          type: boolean
          description: False under any other edition, which only makes its checks.
        base:
          type: string
          description: Where the weight and the static forces start.
          enum:
          - grade
          - foundation
        weight:
          type:
          - number
          - 'null'
          description: The seismic weight above that.
        Ia:
          type:
          - number
          - 'null'
          description: The lower of what is found and what is declared.
        Ip:
          type:
          - number
          - 'null'
          description: The lower of what is found and what is declared.
        x:
          description: Along X.
          $ref: '#/components/schemas/ReviewedDirection'
        y:
          description: Along Y.
          $ref: '#/components/schemas/ReviewedDirection'
        discrepancies:
          type: array
          description: Causes before consequences, the gravest first.
          items:
            $ref: '#/components/schemas/Discrepancy'
        agreed:
          type: array
          description: The `id` and `direction` of each value that is right.
          items:
            type: object
            additionalProperties: {}
        unchecked:
          type: array
          description: Those that cannot be worked out, and what each `needs`.
          items:
            type: object
            additionalProperties: {}
        against_model:
          type: array
          description: Each `submitted` period, weight, shear and drift, that of the `model`, and their
            `ratio`.
          items:
            type: object
            additionalProperties: {}
      additionalProperties: true
    BlockResult:
      type: object
      properties:
        behavior:
          type: string
          description: 'ATC-40: the type of loops that set the damping.'
          enum:
          - A
          - B
          - C
        objectives:
          type: array
          description: 'ATC-40: each hazard''s worst, over directions and senses.'
          items:
            $ref: '#/components/schemas/Objective'
        grid_angle:
          type:
          - number
          - 'null'
          description: 'E.031: degrees from the X that was drawn to the X of the figures.'
        reactions:
          type: object
          description: 'E.060: the total vertical `dead` and `live` reaction, unreduced.'
          additionalProperties: {}
        supports:
          type: array
          description: 'E.060: the reactions of each footing.'
          items:
            $ref: '#/components/schemas/SupportReaction'
        largest_forces:
          type: object
          description: 'E.060: the envelope''s largest, by kind of member and of force.'
          additionalProperties: {}
        members:
          type: array
          description: 'E.060: beams, then columns, then walls.'
          items:
            $ref: '#/components/schemas/Member'
        interaction:
          type: array
          description: 'E.060: the worst member of each column section and size of wall. Up to 12, worst
            first.'
          items:
            $ref: '#/components/schemas/Interaction'
        reinforcement:
          type: array
          description: 'E.060: ready to paste as `building.reinforcement`.'
          items:
            type: object
            additionalProperties: {}
        take_off:
          description: 'E.060: quantities.'
          $ref: '#/components/schemas/TakeOff'
        least_method:
          type: string
          description: 'E.031: the least procedure that the norm allows.'
          enum:
          - static
          - spectrum
          - time-history
        conditions:
          type: array
          description: 'E.031: those of art. 17, which decide that.'
          items:
            $ref: '#/components/schemas/Condition'
        superstructure_weight:
          type:
          - number
          - 'null'
          description: 'E.031: P_s.'
        center_of_mass:
          type:
          - array
          - 'null'
          description: 'E.031: of everything above the bearings.'
          items:
            type: number
        total_displacement:
          type:
          - number
          - 'null'
          description: 'E.031: for design, at the worst bearing or corner.'
        isolated_modes:
          type: object
          description: 'E.031: by bound, each mode''s `period`, `damping` and `mass_ratio`.'
          additionalProperties: {}
        bearings:
          type: array
          description: 'E.031: in the request''s order.'
          items:
            $ref: '#/components/schemas/BearingResult'
        proposed_bearings:
          type: array
          description: 'E.031: with `presize`, each one''s `at` and `device`.'
          items:
            type: object
            additionalProperties: {}
        fixed_base:
          description: 'E.031: the same building on the ground, elastic, under the same earthquake.'
          anyOf:
          - $ref: '#/components/schemas/FixedBase'
          - type: 'null'
        time_history:
          type: array
          description: 'E.031: each record in each bound, as given and with the masses in place.'
          items:
            $ref: '#/components/schemas/IsolatedRun'
        record_spectra:
          description: Of the records of a time history.
          $ref: '#/components/schemas/ScaledSpectra'
        linear_history:
          description: 'E.030 with `records`: for information.'
          $ref: '#/components/schemas/LinearHistory'
        modes:
          type: array
          description: Without accidental eccentricity, longest first.
          items:
            $ref: '#/components/schemas/Mode'
        x:
          description: With the earthquake along X.
          $ref: '#/components/schemas/Direction'
        y:
          description: With the earthquake along Y.
          $ref: '#/components/schemas/Direction'
        worst_direction:
          type: object
          description: The governing `angle`, `story`, `drift` and `limit`, and `stories`.
          additionalProperties: {}
        verdict:
          type: string
          description: '`fail` if a check fails; else `incomplete` if a required one was not evaluated.'
          enum:
          - pass
          - incomplete
          - fail
        method:
          type: string
          description: 'Of analysis: E.030 has the first two, and E.031 the last three.'
          enum:
          - modal
          - static
          - spectrum
          - time-history
        combination:
          type:
          - string
          - 'null'
          description: Of the modes.
        static_method_allowed:
          type: boolean
          description: Whether the norm allows the static method.
        height:
          type:
          - number
          - 'null'
          description: Above the ground.
        weight:
          type:
          - number
          - 'null'
          description: 'The seismic weight P, above grade; E.031: above the bearings.'
        total_weight:
          type:
          - number
          - 'null'
          description: With the basements.
        stories:
          type: array
          description: From the bottom up.
          items:
            $ref: '#/components/schemas/Floor'
        diaphragms:
          type: array
          description: The rigid ones, where mass is lumped at joints.
          items:
            $ref: '#/components/schemas/DiaphragmResult'
        regular:
          type: boolean
          description: Whether it was analysed as regular.
        rounds:
          type: array
          description: The Ia and Ip assumed in each round, until they settled.
          items:
            type: object
            additionalProperties: {}
        irregularities:
          type: array
          description: One for each type found.
          items:
            $ref: '#/components/schemas/Irregularity'
        without_infill:
          description: The model without its infill, where both are run.
          $ref: '#/components/schemas/ModelResult'
        vertical:
          type: object
          description: 'The vertical earthquake: its `coefficient` on weight, and its `force`.'
          additionalProperties: {}
        minimum_gap:
          type:
          - number
          - 'null'
          description: The least seismic joint at the building's height.
        nonstructural:
          type: object
          description: Force `coefficients` by story, and the forces on the `elements` given.
          additionalProperties: {}
        drawings:
          type: object
          description: What the structural drawings must state.
          additionalProperties: {}
        review:
          description: Of the request's `submitted`.
          $ref: '#/components/schemas/Review'
        name:
          type:
          - string
          - 'null'
          description: The block's name.
      additionalProperties: true
    Check:
      type: object
      properties:
        hazard:
          type:
          - string
          - 'null'
          description: 'ATC-40: the earthquake''s name.'
        sense:
          type: string
          description: 'ATC-40: that of the worse push.'
          enum:
          - +
          - '-'
        member:
          type:
          - number
          - 'null'
          description: 'E.060: the worst member''s index in `members`.'
        rule:
          type:
          - string
          - 'null'
          description: 'E.060: what is compared.'
        section:
          type:
          - string
          - 'null'
          description: 'E.060: that member''s section.'
        count:
          type:
          - number
          - 'null'
          description: 'E.060: how many members of the story the check stands for.'
        demand:
          type:
          - number
          - 'null'
          description: 'E.060: that member''s. `value` is it over the capacity.'
        capacity:
          type:
          - number
          - 'null'
          description: 'E.060: that member''s.'
        id:
          type:
          - string
          - 'null'
          description: What is checked.
        title:
          type:
          - string
          - 'null'
          description: The same in words, where the API is asked for a language.
        clause:
          type:
          - string
          - 'null'
          description: The norm and its article.
        table:
          type:
          - string
          - 'null'
          description: The norm's table.
        unverified:
          type: boolean
          description: The clause's values are not confirmed in the norm's text.
        block:
          type:
          - string
          - 'null'
          description: In a building of blocks, which one.
        model:
          type: string
          description: Where both are run.
          enum:
          - with-infill
          - without-infill
        source:
          type: string
          description: Present where it is made on submitted results.
          enum:
          - submitted
        direction:
          type: string
          description: The direction.
          enum:
          - x
          - y
        story:
          type:
          - string
          - 'null'
          description: The story.
        required:
          type: boolean
          description: If it is not evaluated, the verdict is `incomplete`.
        status:
          type: string
          description: Its outcome.
          enum:
          - not_applicable
          - pass
          - warning
          - not_evaluated
          - fail
        value:
          type:
          - number
          - 'null'
          description: What was found.
        limit:
          type:
          - number
          - 'null'
          description: What it is held against.
        message:
          type:
          - string
          - 'null'
          description: The outcome in words.
        formula:
          type:
          - string
          - 'null'
          description: The rule in symbols, with the numbers put in.
        advice:
          type:
          - string
          - 'null'
          description: What governs, and by how much.
        needs:
          type:
          - string
          - 'null'
          description: The input that would settle a check that is not evaluated.
        angle:
          type:
          - number
          - 'null'
          description: Of the worst direction of the earthquake, in degrees.
        blocks:
          type: array
          description: The two blocks beside a joint.
          items:
            type: string
        height:
          type:
          - number
          - 'null'
          description: The level at which a joint is checked.
        bearing:
          type:
          - string
          - 'null'
          description: The bearing that governs.
        bearings:
          type: array
          description: The bearings that fail, or that cannot be judged.
          items:
            type: string
        columns:
          type: array
          description: Where the short columns stand, in plan.
          items:
            type: array
            items:
              type: number
        lines:
          type: array
          description: 'The frames or walls with too much shear: `at`, `share`, `story`.'
          items:
            type: object
            additionalProperties: {}
      additionalProperties: true
    Provision:
      type: object
      properties:
        id:
          type:
          - string
          - 'null'
          description: What the code prescribes.
        value:
          description: Its value for this building.
        clause:
          type:
          - string
          - 'null'
          description: The norm and its article.
        affects:
          type: array
          description: The figures and checks that it bears on.
          items:
            type: string
        direction:
          type:
          - string
          - 'null'
          description: '`x`, `y` or null.'
        block:
          type:
          - string
          - 'null'
          description: The block, or null.
      additionalProperties: true
    CodeResult:
      type: object
      properties:
        behavior:
          type: string
          description: 'ATC-40: the type of loops that set the damping.'
          enum:
          - A
          - B
          - C
        objectives:
          type: array
          description: 'ATC-40: each hazard''s worst, over directions and senses.'
          items:
            $ref: '#/components/schemas/Objective'
        grid_angle:
          type:
          - number
          - 'null'
          description: 'E.031: degrees from the X that was drawn to the X of the figures.'
        reactions:
          type: object
          description: 'E.060: the total vertical `dead` and `live` reaction, unreduced.'
          additionalProperties: {}
        supports:
          type: array
          description: 'E.060: the reactions of each footing.'
          items:
            $ref: '#/components/schemas/SupportReaction'
        largest_forces:
          type: object
          description: 'E.060: the envelope''s largest, by kind of member and of force.'
          additionalProperties: {}
        members:
          type: array
          description: 'E.060: beams, then columns, then walls.'
          items:
            $ref: '#/components/schemas/Member'
        interaction:
          type: array
          description: 'E.060: the worst member of each column section and size of wall. Up to 12, worst
            first.'
          items:
            $ref: '#/components/schemas/Interaction'
        reinforcement:
          type: array
          description: 'E.060: ready to paste as `building.reinforcement`.'
          items:
            type: object
            additionalProperties: {}
        take_off:
          description: 'E.060: quantities.'
          $ref: '#/components/schemas/TakeOff'
        least_method:
          type: string
          description: 'E.031: the least procedure that the norm allows.'
          enum:
          - static
          - spectrum
          - time-history
        conditions:
          type: array
          description: 'E.031: those of art. 17, which decide that.'
          items:
            $ref: '#/components/schemas/Condition'
        superstructure_weight:
          type:
          - number
          - 'null'
          description: 'E.031: P_s.'
        center_of_mass:
          type:
          - array
          - 'null'
          description: 'E.031: of everything above the bearings.'
          items:
            type: number
        total_displacement:
          type:
          - number
          - 'null'
          description: 'E.031: for design, at the worst bearing or corner.'
        isolated_modes:
          type: object
          description: 'E.031: by bound, each mode''s `period`, `damping` and `mass_ratio`.'
          additionalProperties: {}
        bearings:
          type: array
          description: 'E.031: in the request''s order.'
          items:
            $ref: '#/components/schemas/BearingResult'
        proposed_bearings:
          type: array
          description: 'E.031: with `presize`, each one''s `at` and `device`.'
          items:
            type: object
            additionalProperties: {}
        fixed_base:
          description: 'E.031: the same building on the ground, elastic, under the same earthquake.'
          anyOf:
          - $ref: '#/components/schemas/FixedBase'
          - type: 'null'
        time_history:
          type: array
          description: 'E.031: each record in each bound, as given and with the masses in place.'
          items:
            $ref: '#/components/schemas/IsolatedRun'
        record_spectra:
          description: Of the records of a time history.
          $ref: '#/components/schemas/ScaledSpectra'
        linear_history:
          description: 'E.030 with `records`: for information.'
          $ref: '#/components/schemas/LinearHistory'
        modes:
          type: array
          description: Without accidental eccentricity, longest first.
          items:
            $ref: '#/components/schemas/Mode'
        x:
          description: With the earthquake along X.
          $ref: '#/components/schemas/Direction'
        y:
          description: With the earthquake along Y.
          $ref: '#/components/schemas/Direction'
        worst_direction:
          type: object
          description: The governing `angle`, `story`, `drift` and `limit`, and `stories`.
          additionalProperties: {}
        verdict:
          type: string
          description: '`fail` if a check fails; else `incomplete` if a required one was not evaluated.'
          enum:
          - pass
          - incomplete
          - fail
        method:
          type: string
          description: 'Of analysis: E.030 has the first two, and E.031 the last three.'
          enum:
          - modal
          - static
          - spectrum
          - time-history
        combination:
          type:
          - string
          - 'null'
          description: Of the modes.
        static_method_allowed:
          type: boolean
          description: Whether the norm allows the static method.
        height:
          type:
          - number
          - 'null'
          description: Above the ground.
        weight:
          type:
          - number
          - 'null'
          description: 'The seismic weight P, above grade; E.031: above the bearings.'
        total_weight:
          type:
          - number
          - 'null'
          description: With the basements.
        stories:
          type: array
          description: From the bottom up.
          items:
            $ref: '#/components/schemas/Floor'
        diaphragms:
          type: array
          description: The rigid ones, where mass is lumped at joints.
          items:
            $ref: '#/components/schemas/DiaphragmResult'
        regular:
          type: boolean
          description: Whether it was analysed as regular.
        rounds:
          type: array
          description: The Ia and Ip assumed in each round, until they settled.
          items:
            type: object
            additionalProperties: {}
        irregularities:
          type: array
          description: One for each type found.
          items:
            $ref: '#/components/schemas/Irregularity'
        without_infill:
          description: The model without its infill, where both are run.
          $ref: '#/components/schemas/ModelResult'
        vertical:
          type: object
          description: 'The vertical earthquake: its `coefficient` on weight, and its `force`.'
          additionalProperties: {}
        minimum_gap:
          type:
          - number
          - 'null'
          description: The least seismic joint at the building's height.
        nonstructural:
          type: object
          description: Force `coefficients` by story, and the forces on the `elements` given.
          additionalProperties: {}
        drawings:
          type: object
          description: What the structural drawings must state.
          additionalProperties: {}
        review:
          description: Of the request's `submitted`.
          $ref: '#/components/schemas/Review'
        seismic:
          type:
          - string
          - 'null'
          description: 'E.060: the edition of E.030 whose earthquake is designed for.'
        code:
          type:
          - string
          - 'null'
          description: The code's id.
        title:
          type:
          - string
          - 'null'
          description: Its name.
        version:
          type:
          - string
          - 'null'
          description: Its plugin's version.
        spectrum:
          type:
          - string
          - 'null'
          description: 'E.031 and ATC-40: the edition of E.030 that gave the site and the systems.'
        category:
          type:
          - string
          - 'null'
          description: The category that governs.
        site:
          type: object
          description: The `zone`, the `soil`, and the district and measurements if any.
          additionalProperties: {}
        parameters:
          type: object
          description: Z, U, S, Tp and TL.
          additionalProperties: {}
        elastic_spectrum:
          type: array
          description: 'E.030: pairs of a period (s) and Sa (g), with U and with R = 1.'
          items:
            type: array
            items:
              type: number
        blocks:
          type: array
          description: In a building of blocks, the figures are here, by block.
          items:
            $ref: '#/components/schemas/BlockResult'
        unverified:
          type: array
          description: The clauses that are not confirmed in the norm's text.
          items:
            type: object
            additionalProperties: {}
        checks:
          type: array
          description: The verdict is made of these.
          items:
            $ref: '#/components/schemas/Check'
        provisions:
          type: array
          description: The values that the code prescribed.
          items:
            $ref: '#/components/schemas/Provision'
        assumptions:
          type: array
          description: What was taken for granted.
          items:
            type: string
        scope:
          type:
          - string
          - 'null'
          description: What a pass does not cover.
      additionalProperties: true
    ComparedFigure:
      type: object
      properties:
        id:
          type:
          - string
          - 'null'
          description: A figure's key, or a check's id.
        direction:
          type:
          - string
          - 'null'
          description: '`x`, `y` or null.'
        block:
          type:
          - string
          - 'null'
          description: The block, or null.
        causes:
          type: array
          description: Each `provision` that differs and bears on it, with its `values` and `clauses`.
          items:
            type: object
            additionalProperties: {}
        values:
          type: array
          description: One for each column.
          items: {}
        differs:
          type: boolean
          description: Whether they differ.
      additionalProperties: true
    ChangedCheck:
      type: object
      properties:
        id:
          type:
          - string
          - 'null'
          description: A figure's key, or a check's id.
        direction:
          type:
          - string
          - 'null'
          description: '`x`, `y` or null.'
        block:
          type:
          - string
          - 'null'
          description: The block, or null.
        causes:
          type: array
          description: Each `provision` that differs and bears on it, with its `values` and `clauses`.
          items:
            type: object
            additionalProperties: {}
        statuses:
          type: array
          description: The worst in each column.
          items:
            type:
            - string
            - 'null'
        clauses:
          type: array
          description: One for each column.
          items:
            type:
            - string
            - 'null'
      additionalProperties: true
    Comparison:
      type: object
      properties:
        columns:
          type: array
          description: Each one's `name`, `code` and `verdict`.
          items:
            type: object
            additionalProperties: {}
        figures:
          type: array
          description: Parameters, shears and drifts.
          items:
            $ref: '#/components/schemas/ComparedFigure'
        changed_checks:
          type: array
          description: The checks whose outcome differs.
          items:
            $ref: '#/components/schemas/ChangedCheck'
      additionalProperties: true
    Result:
      type: object
      properties:
        kuyuy:
          type:
          - string
          - 'null'
          description: The version that made it.
        input_sha256:
          type:
          - string
          - 'null'
          description: Of the request, as JSON in UTF-8 with sorted keys and no spaces.
        project:
          type: object
          description: As the request gave it.
          additionalProperties: {}
        units:
          type: object
          description: Of every figure.
          additionalProperties: {}
        verdict:
          type: string
          description: The worst of the results'.
          enum:
          - pass
          - incomplete
          - fail
        warnings:
          type: array
          description: Values that are legal but implausible.
          items:
            $ref: '#/components/schemas/Warning'
        results:
          type: array
          description: In the order of `codes`.
          items:
            $ref: '#/components/schemas/CodeResult'
        model:
          type: object
          description: The `materials`, the `sections` and each of the `blocks`, for drawing them.
          additionalProperties: {}
        comparison:
          description: Where there are several codes.
          $ref: '#/components/schemas/Comparison'
      additionalProperties: true
    JobError:
      type: object
      properties:
        cause:
          type: string
          enum:
          - invalid-input
          - plugin-failed
          - out-of-memory
          - time-limit
          - worker-lost
          - internal-error
          description: The kind of failure, for programs.
        detail:
          type: string
          description: What happened, for people.
        errors:
          type: array
          description: For `invalid-input`, the faults.
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - cause
      - detail
      description: Why a job failed.
    Job:
      type: object
      properties:
        id:
          type: string
          description: Names the job in the other routes.
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          description: From `queued` to `running` to one of the rest, and never back.
        progress:
          type: number
          minimum: 0.0
          maximum: 1.0
          description: The fraction done.
        stage:
          type:
          - string
          - 'null'
          description: What a running job is doing, for people.
        project:
          type:
          - string
          - 'null'
          description: Its project's name, once it is read.
        verdict:
          type:
          - string
          - 'null'
          description: 'Its result''s: `pass`, `incomplete` or `fail`.'
        attempts:
          type: integer
          description: How many times a worker has taken it.
        batch:
          type: string
          description: The batch that it is an item of.
        index:
          type: integer
          description: Its place in that batch, from 0.
        webhook:
          description: Present if one was asked for.
          $ref: '#/components/schemas/WebhookProgress'
        created_at:
          type: string
          format: date-time
          description: When it was accepted, in UTC.
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When a worker last took it.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When it ended.
        warnings:
          type: array
          description: Values in the request that are legal but implausible.
          items:
            $ref: '#/components/schemas/Fault'
        result:
          description: Present once it has `succeeded`.
          $ref: '#/components/schemas/Result'
        error:
          description: Present once it has `failed`.
          $ref: '#/components/schemas/JobError'
      required:
      - created_at
      - finished_at
      - id
      - progress
      - stage
      - started_at
      - status
      - warnings
      description: One analysis. A building that breaks the code is a job that `succeeded`.
    Problem:
      type: object
      properties:
        type:
          type: string
          description: '`about:blank`: the status says it all.'
        title:
          type: string
          description: The name of the HTTP status.
        status:
          type: integer
          description: The HTTP status.
        detail:
          type: string
          description: What went wrong.
        errors:
          type: array
          description: For bad input, every fault that was found.
          items:
            $ref: '#/components/schemas/Fault'
        unfinished_limit:
          type: integer
          description: 'On a 429 for too many unfinished jobs: how many a client may have.'
      required:
      - detail
      - status
      - title
      - type
      description: An error, as RFC 9457 describes it.
    JobPage:
      type: object
      properties:
        analyses:
          type: array
          description: Newest first.
          items:
            $ref: '#/components/schemas/Job'
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
      required:
      - analyses
      - next
      description: Jobs, without their results.
    Validation:
      type: object
      properties:
        errors:
          type: array
          description: With none, it can be analysed.
          items:
            $ref: '#/components/schemas/Fault'
        warnings:
          type: array
          description: Given where it has no error.
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - errors
      - warnings
      description: What submitting a request would find wrong with it.
    BatchRequest:
      type: object
      properties:
        webhook:
          type: string
          maxLength: 2000
          description: A URL that is sent a signed POST when it has ended.
        name:
          type: string
          maxLength: 200
          description: What to call it.
        start_at:
          type: string
          format: date-time
          description: Nothing of it runs before this time.
        analyses:
          type: array
          description: Each as `POST /v1/analyses` takes it.
          minItems: 1
          maxItems: 50000
          items:
            type: object
            additionalProperties: {}
      required:
      - analyses
      additionalProperties: false
      description: Requests, and how to run them. With JSON Lines, the options go in the query.
    BatchError:
      type: object
      properties:
        cause:
          type: string
          enum:
          - invalid-input
          - plugin-failed
          - out-of-memory
          - time-limit
          - worker-lost
          - internal-error
          description: The kind of failure, for programs.
        detail:
          type: string
          description: What happened, for people.
        errors:
          type: array
          description: For `invalid-input`, the faults.
          items:
            $ref: '#/components/schemas/Fault'
        index:
          type: integer
          description: Its place among the requests, from 0.
        id:
          type: string
          description: The job's.
      required:
      - cause
      - detail
      - id
      - index
      description: An item that failed.
    BatchItem:
      type: object
      properties:
        index:
          type: integer
          description: Its place among the requests, from 0.
        id:
          type: string
          description: The job's.
      required:
      - id
      - index
      description: One job of a batch.
    AcceptedBatch:
      type: object
      properties:
        id:
          type: string
          description: Names the batch in the other routes.
        name:
          type:
          - string
          - 'null'
          description: As it was given.
        status:
          type: string
          enum:
          - queued
          - running
          - finished
          - cancelled
          description: Of the whole.
        size:
          type: integer
          description: How many jobs it has.
        progress:
          type: number
          minimum: 0.0
          maximum: 1.0
          description: The fraction that have ended.
        counts:
          type: object
          description: Its jobs, by status.
          additionalProperties:
            type: integer
        verdicts:
          type: object
          description: Those that succeeded, by verdict.
          additionalProperties:
            type: integer
        errors:
          type: array
          description: The first 100 that failed. A list leaves them out.
          items:
            $ref: '#/components/schemas/BatchError'
        webhook:
          description: Present if one was asked for.
          $ref: '#/components/schemas/WebhookProgress'
        created_at:
          type: string
          format: date-time
          description: When it was accepted, in UTC.
        start_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Nothing of it runs before then.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When its last job ended.
        analyses:
          type: array
          description: In the order of the requests.
          items:
            $ref: '#/components/schemas/BatchItem'
      required:
      - analyses
      - counts
      - created_at
      - id
      - progress
      - size
      - status
      - verdicts
      description: A batch, with its jobs' ids.
    Batch:
      type: object
      properties:
        id:
          type: string
          description: Names the batch in the other routes.
        name:
          type:
          - string
          - 'null'
          description: As it was given.
        status:
          type: string
          enum:
          - queued
          - running
          - finished
          - cancelled
          description: Of the whole.
        size:
          type: integer
          description: How many jobs it has.
        progress:
          type: number
          minimum: 0.0
          maximum: 1.0
          description: The fraction that have ended.
        counts:
          type: object
          description: Its jobs, by status.
          additionalProperties:
            type: integer
        verdicts:
          type: object
          description: Those that succeeded, by verdict.
          additionalProperties:
            type: integer
        errors:
          type: array
          description: The first 100 that failed. A list leaves them out.
          items:
            $ref: '#/components/schemas/BatchError'
        webhook:
          description: Present if one was asked for.
          $ref: '#/components/schemas/WebhookProgress'
        created_at:
          type: string
          format: date-time
          description: When it was accepted, in UTC.
        start_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Nothing of it runs before then.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When its last job ended.
      required:
      - counts
      - created_at
      - id
      - progress
      - size
      - status
      - verdicts
      description: Many jobs. It is `finished` once all have ended, however they did.
    BatchPage:
      type: object
      properties:
        batches:
          type: array
          description: Newest first.
          items:
            $ref: '#/components/schemas/Batch'
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
      required:
      - batches
      - next
      description: Batches.
    AlternativesRequest:
      type: object
      properties:
        analyses:
          type: array
          minItems: 2
          maxItems: 20
          description: The ids of jobs that succeeded.
          items:
            type: string
            maxLength: 200
        names:
          type: array
          minItems: 0
          maxItems: 20
          description: A name for each, in the same order. Left out, its project's name, or else its id.
          items:
            type: string
            maxLength: 200
      required:
      - analyses
      additionalProperties: false
      description: The analyses to compare.
    Alternatives:
      type: object
      properties:
        columns:
          type: array
          description: Each one's `name`, `code` and `verdict`.
          items:
            type: object
            additionalProperties: {}
        figures:
          type: array
          description: Parameters, shears and drifts.
          items:
            $ref: '#/components/schemas/ComparedFigure'
        changed_checks:
          type: array
          description: The checks whose outcome differs.
          items:
            $ref: '#/components/schemas/ChangedCheck'
        units:
          type: object
          description: Those of the first alternative.
          additionalProperties: {}
      additionalProperties: true
    Imported:
      type: object
      properties:
        units:
          type: object
          description: Of every bare number.
          additionalProperties: {}
        building:
          type: object
          description: The model, or the stories that the tables name.
          additionalProperties: {}
        submitted:
          type: object
          description: The results that the tables hold.
          additionalProperties: {}
        codes:
          type: array
          description: The entries that hold `records` or pushover curves.
          items: {}
        warnings:
          type: array
          description: What was assumed, left out or is still to be given.
          items:
            $ref: '#/components/schemas/Warning'
      additionalProperties: true
      description: A request, as far as the files fill it.
    RecordComponent:
      type: object
      properties:
        axis:
          type: string
          description: Where an analysis applies it; z is set aside.
          enum:
          - x
          - y
          - z
        label:
          type:
          - string
          - 'null'
          description: What the file calls it.
        unit:
          type:
          - string
          - 'null'
          description: That in which the file was read.
        samples:
          type:
          - number
          - 'null'
          description: How many there are.
        duration:
          type:
          - number
          - 'null'
          description: In seconds.
        pga:
          type:
          - number
          - 'null'
          description: The peak acceleration, in g.
        psa:
          type: array
          description: The pseudo-acceleration at each period, in g.
          items:
            type: number
      additionalProperties: true
    Accelerogram:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: As an import names it.
        dt:
          type:
          - number
          - 'null'
          description: The step, in seconds.
        components:
          type: array
          description: Up to two horizontal ones and a vertical one.
          items:
            $ref: '#/components/schemas/RecordComponent'
      additionalProperties: true
    RecordSpectra:
      type: object
      properties:
        damping:
          type:
          - number
          - 'null'
          description: As a fraction of critical.
        periods:
          type: array
          description: In seconds.
          items:
            type: number
        records:
          type: array
          description: In the order of the files.
          items:
            $ref: '#/components/schemas/Accelerogram'
        warnings:
          type: array
          description: What was assumed or left out, by file and line.
          items:
            $ref: '#/components/schemas/Warning'
      additionalProperties: true
    Grid:
      type: object
      properties:
        x:
          type: array
          minItems: 2
          maxItems: 16
          description: Each axis's X, rising.
          items:
            oneOf:
            - type: number
            - type: string
        y:
          type: array
          minItems: 2
          maxItems: 16
          description: Each axis's Y, rising.
          items:
            oneOf:
            - type: number
            - type: string
        bays_x:
          type: array
          minItems: 1
          maxItems: 15
          description: Or the width of each bay along X.
          items:
            oneOf:
            - type: number
            - type: string
        bays_y:
          type: array
          minItems: 1
          maxItems: 15
          description: Or the width of each bay along Y.
          items:
            oneOf:
            - type: number
            - type: string
      additionalProperties: false
    SizeLimits:
      type: object
      properties:
        column:
          oneOf:
          - type: number
          - type: string
          description: A column's side; by default 1.2 m (length).
        beam_depth:
          oneOf:
          - type: number
          - type: string
          description: By default what leaves 2.1 m of headroom, from 0.4 to 1 m (length).
        wall_length:
          oneOf:
          - type: number
          - type: string
          description: Of each wall; by default the facade's (length).
        wall_thickness:
          oneOf:
          - type: number
          - type: string
          description: By default 0.4 m (length).
      additionalProperties: false
    Brief:
      type: object
      properties:
        project:
          description: Carried into the request.
          $ref: '#/components/schemas/Project'
        units:
          description: Of every bare number, here and in the request.
          $ref: '#/components/schemas/Units'
        site:
          description: The seismic zone and the soil.
          $ref: '#/components/schemas/Site'
        grid:
          description: A column stands at each crossing.
          $ref: '#/components/schemas/Grid'
        stories:
          type: integer
          minimum: 1
          maximum: 40
          description: How many.
        story_height:
          oneOf:
          - type: number
          - type: string
          description: From floor to floor; by default 3 m (length).
        first_story_height:
          oneOf:
          - type: number
          - type: string
          description: By default that of the others (length).
        occupancy:
          type: string
          enum:
          - dwelling
          - dwelling-corridor
          - office
          - office-archive
          - office-corridor
          - school
          - school-laboratory
          - school-workshop
          - school-corridor
          - hospital-ward
          - hospital-operating-room
          - hospital-laboratory
          - hospital-corridor
          - hotel
          - hotel-storage
          - hotel-corridor
          - library-reading-room
          - library-stacks
          - library-corridor
          - shop
          - shop-corridor
          - assembly-fixed-seats
          - assembly-movable-seats
          - assembly-stands
          - assembly-corridor
          - restaurant
          - gym
          - storage
          - car-park
          description: Gives the floors' live load.
        category:
          type: string
          enum:
          - A1
          - A2
          - B
          - C
          - D
          description: By default the usual one for the occupancy.
        edition:
          type: string
          maxLength: 200
          description: Of E.030, by its id; by default e030-2026.
        fc:
          oneOf:
          - type: number
          - type: string
          description: The concrete's strength; by default 210 kgf/cm² (force per area).
        dead:
          oneOf:
          - type: number
          - type: string
          description: Finishes and fixed partitions on each floor; by default 200 kgf/m² (force per area).
        system:
          type: string
          enum:
          - auto
          - frames
          - walls
          description: '`frames` allows no walls and `walls` starts with them. `auto`, the default, adds
            them where the norm or the drift calls for them.'
        partitions:
          type: string
          enum:
          - unmodelled
          - isolated
          - modelled
          description: Unless they are `isolated` or `modelled`, a computed period is multiplied by 0.85.
        foundation:
          description: For the overturning check.
          $ref: '#/components/schemas/Foundation'
        limits:
          description: The largest sizes allowed.
          $ref: '#/components/schemas/SizeLimits'
      required:
      - grid
      - occupancy
      - site
      - stories
      additionalProperties: false
      description: What is known of a concrete building before its members are sized.
    Presizing:
      type: object
      properties:
        code:
          type:
          - string
          - 'null'
          description: The edition that it was sized for.
        verdict:
          type: string
          description: That of `request`; `fail` where there is none.
          enum:
          - pass
          - incomplete
          - fail
        reasons:
          type: array
          description: Why it is not a pass.
          items:
            type: string
        request:
          type:
          - object
          - 'null'
          description: Ready to analyse; null for a `fail`.
          additionalProperties: {}
        sizes:
          type: array
          description: Each `member`, its first `size` and the `rule` that gave it.
          items:
            type: object
            additionalProperties: {}
        enlargements:
          type: array
          description: Each `change` in order, with its `reason`.
          items:
            type: object
            additionalProperties: {}
        assumptions:
          type: array
          description: What the brief left out.
          items:
            type: string
        cautions:
          type: array
          description: The request's irregularities and warnings.
          items:
            type: string
        x:
          type: object
          description: The `system`, `R`, `period`, `max_drift` and `drift_limit` along X.
          additionalProperties: {}
        y:
          type: object
          description: The same along Y.
          additionalProperties: {}
        scope:
          type:
          - string
          - 'null'
          description: What a pass does not cover.
      additionalProperties: true
    Code:
      type: object
      properties:
        id:
          type:
          - string
          - 'null'
          description: As a request names it.
        title:
          type:
          - string
          - 'null'
          description: Its name.
        version:
          type:
          - string
          - 'null'
          description: Its plugin's version.
        options:
          type: array
          description: The keys that its entry may have.
          items:
            type: string
      additionalProperties: true
    Catalogue:
      type: object
      properties:
        codes:
          type: array
          description: The codes that can be run.
          items:
            $ref: '#/components/schemas/Code'
        broken:
          type: array
          description: 'Plugins that failed to load: each one''s `id` and `error`.'
          items:
            type: object
            additionalProperties: {}
        kuyuy:
          type: string
          description: The version of Kuyuy.
      required:
      - kuyuy
      additionalProperties: true
      description: What would analyse a request now.
    District:
      type: object
      properties:
        ubigeo:
          type:
          - string
          - 'null'
          description: Its INEI code.
        district:
          type:
          - string
          - 'null'
          description: Its name.
        province:
          type:
          - string
          - 'null'
          description: Its province.
        department:
          type:
          - string
          - 'null'
          description: Its department.
        zones:
          type: object
          description: By edition; null where that edition's map is not available.
          additionalProperties: {}
        note:
          type:
          - string
          - 'null'
          description: Any doubt about its zone.
      additionalProperties: true
    Districts:
      type: object
      properties:
        districts:
          type: array
          description: Those that match.
          items:
            $ref: '#/components/schemas/District'
        attribution:
          type:
          - string
          - 'null'
          description: The sources of the list.
      additionalProperties: true
    Spectrum:
      type: object
      properties:
        code:
          type:
          - string
          - 'null'
          description: The edition.
        zone:
          type: integer
          description: The seismic zone.
        soil:
          type:
          - string
          - 'null'
          description: The soil profile.
        direction:
          type: string
          description: Of the earthquake.
          enum:
          - horizontal
          - vertical
        parameters:
          type: object
          description: Z, U, S, Tp, TL and R.
          additionalProperties: {}
        clause:
          type:
          - string
          - 'null'
          description: The norm and its article.
        warnings:
          type: array
          description: What is doubtful or unchecked about the site.
          items:
            type: string
        points:
          type: array
          description: Pairs of a period (s) and Sa (g).
          items:
            type: array
            items:
              type: number
      additionalProperties: true
    WebhookSecret:
      type: object
      properties:
        secret:
          type: string
          description: '`whsec_`, and the key in base64.'
      required:
      - secret
      description: What your webhooks are signed with.
    Health:
      type: object
      properties:
        status:
          type: string
          enum:
          - ok
          description: Always `ok`.
        workers:
          type: integer
          description: 'From `/readyz`: how many sets of workers are running.'
      required:
      - status
      description: The answer of a check that passed.
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: From `kuyuy keys create NAME`.
